package dev.createosemu.internal.simulated.commands.file.archive;

import dev.createosemu.internal.simulated.os.GuestProcess;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/**
 * A stream that is read at the cost of steps. Compressing and expanding take far longer for each
 * byte than plain reading does, and a small archive can hold any amount, so they go through this.
 */
final class MeteredInput extends FilterInputStream {
  // How many bytes make a step, for each kind of work.
  static final int COMPRESSING = 32;
  static final int EXPANDING = 256;
  static final int PLAIN = 2048;

  private static final int CHUNK_BYTES = 1 << 16;

  private final GuestProcess process;
  private final int bytesPerStep;
  private boolean retained;
  private long retainedBytes;

  MeteredInput(GuestProcess process, InputStream source, int bytesPerStep) {
    super(source);
    this.process = process;
    this.bytesPerStep = bytesPerStep;
  }

  /** Says whether the reader keeps what it reads from now on, as a library does with headers. */
  void setRetained(boolean isRetained) {
    retained = isRetained;
    retainedBytes = 0;
  }

  /** Copies all that is left, and returns how many bytes that was. */
  long copyTo(OutputStream target) throws IOException {
    byte[] chunk = new byte[CHUNK_BYTES];
    long total = 0;
    for (int count = read(chunk); count >= 0; count = read(chunk)) {
      target.write(chunk, 0, count);
      total += count;
    }
    return total;
  }

  @Override
  public int read() throws IOException {
    account(1);
    return in.read();
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int count = in.read(buffer, offset, length);
    account(Math.max(0, count));
    return count;
  }

  /** The JDK looks for a further gzip member only if told that there may be more to read. */
  @Override
  public int available() {
    return 1;
  }

  private void account(int bytes) {
    process.step(1 + bytes / bytesPerStep);
    if (retained) {
      retainedBytes += bytes;
      process.checkSize(retainedBytes);
    }
  }
}
