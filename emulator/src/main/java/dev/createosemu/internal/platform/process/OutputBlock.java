package dev.createosemu.internal.platform.process;

import dev.createosemu.internal.platform.exec.Stream;
import dev.createosemu.internal.resources.Footprint;
import java.util.Arrays;
import java.util.List;

/**
 * A run of one process's events, packed so that a short line takes two bytes more than its text.
 */
final class OutputBlock {
  private static final int FULL_BYTES = 16_384;
  private static final int LONGEST_HEAD_BYTES = 15;
  private static final List<Stream> STREAMS = List.of(Stream.values());

  /**
   * For each event: how much younger it is than the one before, its length and stream, and its
   * data.
   */
  private byte[] packed = new byte[0];

  private int end;
  private long lastAge;
  private Cursor first;

  OutputBlock(long firstSeq) {
    first = new Cursor(0, firstSeq, 0);
  }

  boolean isFull() {
    return end >= FULL_BYTES;
  }

  boolean isEmpty() {
    return first.at == end;
  }

  long firstSeq() {
    return first.seq;
  }

  long firstAge() {
    return first.age + first.copy().readNumber();
  }

  long heapBytes() {
    return Footprint.OUTPUT_BLOCK.bytes() + packed.length;
  }

  void add(Stream stream, byte[] data, long age) {
    int needed = end + LONGEST_HEAD_BYTES + data.length;
    if (needed > packed.length) {
      packed = Arrays.copyOf(packed, Math.max(needed, Math.min(2 * needed, FULL_BYTES + 256)));
    }
    writeNumber(age - lastAge);
    writeNumber((long) data.length * STREAMS.size() + STREAMS.indexOf(stream));
    System.arraycopy(data, 0, packed, end, data.length);
    end += data.length;
    lastAge = age;
  }

  /** Returns the length of the event that it removes. */
  int removeFirst() {
    return first.readEvent().data().length;
  }

  void addTo(List<OutputLog.Event> events, long afterSeq) {
    for (Cursor cursor = first.copy(); cursor.at < end; ) {
      if (cursor.seq > afterSeq) {
        events.add(cursor.readEvent());
      } else {
        cursor.skipEvent();
      }
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never changed; two that differ only cost a write.
  record Saved(byte[] packed, int end, long lastAge, int firstAt, long firstSeq, long firstAge) {}

  /** A full block is never written to again, so it shares its bytes. */
  Saved save() {
    return new Saved(
        isFull() ? packed : packed.clone(), end, lastAge, first.at, first.seq, first.age);
  }

  static OutputBlock restore(Saved saved) {
    var block = new OutputBlock(saved.firstSeq);
    block.end = saved.end;
    block.packed = block.isFull() ? saved.packed : saved.packed.clone();
    block.lastAge = saved.lastAge;
    block.first = block.new Cursor(saved.firstAt, saved.firstSeq, saved.firstAge);
    return block;
  }

  /** Seven bits to a byte, the lowest first. */
  private void writeNumber(long number) {
    long rest = number;
    for (; rest > 0x7F; rest >>>= 7) {
      packed[end++] = (byte) (rest | 0x80);
    }
    packed[end++] = (byte) rest;
  }

  /** The place before an event: its number, and the age of the one before. */
  private final class Cursor {
    int at;
    long seq;
    long age;

    Cursor(int at, long seq, long age) {
      this.at = at;
      this.seq = seq;
      this.age = age;
    }

    Cursor copy() {
      return new Cursor(at, seq, age);
    }

    OutputLog.Event readEvent() {
      long head = skipEvent();
      byte[] data = Arrays.copyOfRange(packed, at - (int) (head / STREAMS.size()), at);
      return new OutputLog.Event(seq - 1, STREAMS.get((int) (head % STREAMS.size())), data);
    }

    /** Returns its length and stream, as they are packed. */
    long skipEvent() {
      age += readNumber();
      long head = readNumber();
      at += (int) (head / STREAMS.size());
      seq++;
      return head;
    }

    long readNumber() {
      long number = 0;
      for (int shift = 0; ; shift += 7) {
        byte next = packed[at++];
        number |= (next & 0x7FL) << shift;
        if (next >= 0) {
          return number;
        }
      }
    }
  }
}
