package dev.createosemu.internal.wire;

import java.io.IOException;
import java.io.InputStream;

/** A stream that reads into buffers, and takes a single byte the same way. */
public abstract class BulkInput extends InputStream {
  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public abstract int read(byte[] buffer, int offset, int length) throws IOException;
}
