package dev.createosemu.internal.simulated.commands.file.archive;

import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Input;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;

/** The gzip format, for {@code gzip} and for {@code tar -z}. */
final class GzipStreams {
  static final int USUAL_LEVEL = 6;
  private static final int UNIX = 3;
  private static final int BUFFER_BYTES = 8192;

  private GzipStreams() {}

  /** Whether the input starts as gzip's data does. It takes nothing from it. */
  static boolean isAhead(Input input) {
    return input.peek() == 0x1f;
  }

  static MeteredInput expanding(GuestProcess process, InputStream source) throws IOException {
    var compressed = new MeteredInput(process, source, MeteredInput.EXPANDING);
    return new MeteredInput(
        process, new GZIPInputStream(compressed, BUFFER_BYTES), MeteredInput.EXPANDING);
  }

  static GzipParameters header(int level) {
    var header = new GzipParameters();
    header.setCompressionLevel(level);
    header.setOperatingSystem(UNIX);
    header.setBufferSize(BUFFER_BYTES);
    return header;
  }

  /** Returns gzip's words for a failure to expand. */
  static String describe(IOException failure) {
    if (failure instanceof EOFException) {
      return "unexpected end of file";
    }
    return switch (String.valueOf(failure.getMessage())) {
      case "Not in GZIP format" -> "not in gzip format";
      case "Corrupt GZIP trailer" -> "invalid compressed data--crc error";
      default -> "invalid compressed data--format violated";
    };
  }
}
