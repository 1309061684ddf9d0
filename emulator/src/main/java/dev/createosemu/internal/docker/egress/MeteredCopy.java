package dev.createosemu.internal.docker.egress;

import dev.createosemu.internal.wire.BulkOutput;
import java.io.IOException;
import java.io.OutputStream;

/** Passes bytes on as a sandbox's meter allows. */
final class MeteredCopy extends BulkOutput {
  private final OutputStream out;
  private final Gauge gauge;

  /** Blocks while the sandbox is capped, and returns how many of the bytes may pass. */
  interface Gauge {
    long admit(long bytes) throws IOException;
  }

  MeteredCopy(OutputStream out, Gauge gauge) {
    this.out = out;
    this.gauge = gauge;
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
