package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.text.Bytes;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * Buffered writing of a descriptor. Failures are {@link WriteException}s; strings are byte strings.
 */
public final class Output extends OutputStream {
  private static final int BUFFER_BYTES = 16_384;
  private static final byte[] NO_BUFFER = {};

  private final GuestProcess process;
  private final int fd;
  private byte[] buffer = NO_BUFFER;
  private int size;
  private boolean closed;

  Output(GuestProcess process, int fd) {
    this.process = process;
    this.fd = fd;
  }

  public void print(String bytes) {
    write(Bytes.toArray(bytes));
  }

  public void println(String bytes) {
    print(bytes);
    write('\n');
  }

  @Override
  public void write(int singleByte) {
    makeRoom(1);
    buffer[size++] = (byte) singleByte;
  }

  @Override
  public void write(byte[] bytes) {
    write(bytes, 0, bytes.length);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    if (length >= BUFFER_BYTES) {
      flush();
      send(bytes, offset, length);
    } else {
      makeRoom(length);
      System.arraycopy(bytes, offset, buffer, size, length);
      size += length;
    }
  }

  @Override
  public void flush() {
    if (size > 0) {
      int length = size;
      size = 0;
      send(buffer, 0, length);
    }
  }

  /** Flushes, and closes the descriptor unless it is stdout. */
  @Override
  public void close() {
    try {
      if (!process.hasEnded()) {
        flush();
      }
    } finally {
      if (!closed && fd != 1) {
        closed = true;
        process.fds().close(fd);
      }
    }
  }

  private void makeRoom(int length) {
    if (size + length > BUFFER_BYTES) {
      flush();
    }
    if (size + length > buffer.length) {
      buffer = Arrays.copyOf(buffer, Math.min(BUFFER_BYTES, 2 * (size + length) + 64));
    }
  }

  private void send(byte[] bytes, int offset, int length) {
    try {
      process.fds().write(fd, bytes, offset, length);
    } catch (OsException e) {
      throw new WriteException(e.errno());
    }
  }

  /** Returns what has not been sent yet, and forgets it. */
  public String takePending() {
    String pending = Bytes.toString(buffer, 0, size);
    size = 0;
    return pending;
  }
}
