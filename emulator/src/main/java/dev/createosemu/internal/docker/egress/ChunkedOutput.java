package dev.createosemu.internal.docker.egress;

import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.wire.BulkOutput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Frames each write as one chunk of an HTTP body. */
final class ChunkedOutput extends BulkOutput {
  private final OutputStream out;

  ChunkedOutput(OutputStream out) {
    this.out = out;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    if (length > 0) {
      var chunk = new ByteArrayOutputStream(length + 16);
      chunk.write(Bytes.toArray(Integer.toHexString(length) + "\r\n"));
      chunk.write(bytes, offset, length);
      chunk.write(Bytes.toArray("\r\n"));
      chunk.writeTo(out);
    }
  }

  /** Says that the body is whole, so it is not for one that broke off. */
  void finish() throws IOException {
    out.write(Bytes.toArray("0\r\n\r\n"));
  }
}
