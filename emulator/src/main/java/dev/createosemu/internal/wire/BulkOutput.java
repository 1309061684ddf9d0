package dev.createosemu.internal.wire;

import java.io.IOException;
import java.io.OutputStream;

/** An output that is defined by its writing of many bytes. */
public abstract class BulkOutput extends OutputStream {
  @Override
  public final void write(int oneByte) throws IOException {
    write(new byte[] {(byte) oneByte}, 0, 1);
  }

  @Override
  public abstract void write(byte[] bytes, int offset, int length) throws IOException;
}
