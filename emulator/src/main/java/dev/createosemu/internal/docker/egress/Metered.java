package dev.createosemu.internal.docker.egress;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Passes bytes on as a sandbox's meter allows. */
final class Metered extends FilterOutputStream {
  private final Gauge gauge;

  /** Blocks while the sandbox is capped, and returns how many of the bytes may pass. */
  interface Gauge {
    long admit(long bytes) throws IOException;
  }

  Metered(OutputStream out, Gauge gauge) {
    super(out);
    this.gauge = gauge;
  }

  @Override
  public void write(int oneByte) throws IOException {
    write(new byte[] {(byte) oneByte}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      int count = (int) gauge.admit(length - done);
      out.write(bytes, offset + done, count);
      done += count;
    }
  }
}
