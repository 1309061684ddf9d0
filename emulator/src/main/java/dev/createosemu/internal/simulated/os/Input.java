package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.text.Bytes;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * Buffered reading of a descriptor. Failures are {@code OsException}s; strings are byte strings.
 */
public final class Input extends InputStream {
  static final int BUFFER_BYTES = 8192;

  private static final int NANOS_PER_RECORD = 50;

  private final GuestProcess process;
  private final int fd;
  private final boolean ownsFd;
  private final byte[] buffer;
  private int position;
  private int limit;
  private boolean lastRecordTerminated;
  private boolean closed;

  Input(GuestProcess process, int fd, int bufferBytes, boolean ownsFd) {
    this.process = process;
    this.fd = fd;
    this.ownsFd = ownsFd;
    this.buffer = new byte[bufferBytes];
  }

  public int fd() {
    return fd;
  }

  @Override
  public int read() {
    return fill() ? buffer[position++] & 0xff : -1;
  }

  @Override
  public int read(byte[] target) {
    return read(target, 0, target.length);
  }

  @Override
  public int read(byte[] target, int offset, int length) {
    if (position == limit) {
      return process.fds().read(fd, target, offset, length);
    }
    int count = Math.min(length, limit - position);
    System.arraycopy(buffer, position, target, offset, count);
    position += count;
    return count;
  }

  /** Returns the next byte without taking it, or -1 at the end. */
  public int peek() {
    return fill() ? buffer[position] & 0xff : -1;
  }

  /** Returns the next line without its newline, or null at the end. */
  public @Nullable String readLine() {
    return readRecord('\n');
  }

  public @Nullable String readRecord(char terminator) {
    CharSequence start = null;
    while (fill()) {
      int end = position;
      while (end < limit && buffer[end] != (byte) terminator) {
        end++;
      }
      process.spend((long) NANOS_PER_RECORD + end - position);
      String piece = Bytes.toString(buffer, position, end - position);
      lastRecordTerminated = end < limit;
      position = Math.min(end + 1, limit);
      if (lastRecordTerminated) {
        return start == null ? piece : Rope.concat(process, start, piece).toString();
      }
      start = Rope.concat(process, start == null ? "" : start, piece);
    }
    return start == null ? null : start.toString();
  }

  /** Whether the last line or record had its terminator. Only the final one can lack it. */
  public boolean wasTerminated() {
    return lastRecordTerminated;
  }

  /** Returns all that is left, within the memory budget. */
  public String readAll() {
    CharSequence all = "";
    while (fill()) {
      all = Rope.concat(process, all, Bytes.toString(buffer, position, limit - position));
      position = limit;
    }
    return all.toString();
  }

  /** Copies all that is left, as it arrives, and returns how many bytes that was. */
  public long copyTo(Output output) {
    byte[] chunk = new byte[Pipe.CAPACITY];
    long total = 0;
    for (int count = read(chunk); count >= 0; count = read(chunk)) {
      output.write(chunk, 0, count);
      total += count;
    }
    return total;
  }

  @Override
  public int available() {
    return limit - position;
  }

  @Override
  public void close() {
    Descriptors fds = process.fds();
    if (closed) {
      return;
    }
    closed = true;
    if (ownsFd) {
      fds.close(fd);
    } else if (position < limit && fds.isSeekable(fd)) {
      fds.seek(fd, fds.position(fd) - (limit - position));
    }
  }

  private boolean fill() {
    if (position == limit) {
      int count = process.fds().read(fd, buffer, 0, buffer.length);
      position = 0;
      limit = Math.max(0, count);
    }
    return position < limit;
  }
}
