package dev.createosemu.internal.machine;

import java.util.ArrayDeque;
import java.util.Deque;

/** Bytes in the order in which they came. */
public final class ByteQueue {
  private final Deque<byte[]> chunks = new ArrayDeque<>(2);
  private int consumedOfFirst;
  private long size;

  public long size() {
    return size;
  }

  /** The array is the queue's to keep. */
  public void put(byte[] bytes) {
    if (bytes.length > 0) {
      chunks.add(bytes);
      size += bytes.length;
    }
  }

  /** Moves out what is there, up to the length, and returns how much that was. */
  public int take(byte[] buffer, int offset, int length) {
    int done = 0;
    while (done < length && !chunks.isEmpty()) {
      byte[] first = chunks.element();
      int count = Math.min(length - done, first.length - consumedOfFirst);
      System.arraycopy(first, consumedOfFirst, buffer, offset + done, count);
      done += count;
      consumedOfFirst += count;
      if (consumedOfFirst == first.length) {
        chunks.remove();
        consumedOfFirst = 0;
      }
    }
    size -= done;
    return done;
  }

  public void clear() {
    chunks.clear();
    consumedOfFirst = 0;
    size = 0;
  }
}
