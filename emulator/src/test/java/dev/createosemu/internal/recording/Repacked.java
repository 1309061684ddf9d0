package dev.createosemu.internal.recording;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;

/** The same 1,000 bytes, in archives that differ. */
final class Repacked {
  private Repacked() {}

  static byte[] gzip(int level) {
    var parameters = new GzipParameters();
    parameters.setCompressionLevel(level);
    var packed = new ByteArrayOutputStream();
    try (var out = new GzipCompressorOutputStream(packed, parameters)) {
      out.write(new byte[1000]);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }
}
