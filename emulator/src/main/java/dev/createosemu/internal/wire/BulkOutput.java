package dev.createosemu.internal.wire;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** An output that is defined by its writing of many bytes. */
public abstract class BulkOutput extends OutputStream {
  private static final int PIECE_BYTES = 65_536;

  /** In larger pieces than {@code transferTo} takes, since a write may cost much. */
  public final void copyFrom(InputStream in) throws IOException {
    byte[] piece = new byte[PIECE_BYTES];
    for (int count; (count = in.read(piece)) >= 0; ) {
      write(piece, 0, count);
    }
  }

  @Override
  public final void write(int oneByte) throws IOException {
    write(new byte[] {(byte) oneByte}, 0, 1);
  }

  @Override
  public abstract void write(byte[] bytes, int offset, int length) throws IOException;
}
