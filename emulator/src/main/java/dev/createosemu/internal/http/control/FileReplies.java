package dev.createosemu.internal.http.control;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.createosemu.internal.control.OpenFile;
import dev.createosemu.internal.http.api.Reply;
import dev.createosemu.internal.http.server.Exchange;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Base64;

/** Sends a file of any size as it is read, and then closes it. */
final class FileReplies {
  static final String BYTES = "application/octet-stream";

  private FileReplies() {}

  static Reply raw(OpenFile file) {
    return exchange -> {
      try (file) {
        exchange.setHeader("Content-Type", BYTES);
        file.copyTo(exchange.startChunks());
      }
    };
  }

  static Reply inEnvelope(OpenFile file) {
    return exchange -> {
      try (file) {
        exchange.setHeader("Content-Type", Exchange.JSON);
        OutputStream base64 = Base64.getEncoder().wrap(new Envelope(exchange.startChunks()));
        file.copyTo(base64);
        // Not after a failure, so that a part cannot pass for the whole.
        base64.close();
      }
    };
  }

  /** Puts a reply's JSON around what is written to it, which must need no escapes. */
  private static final class Envelope extends FilterOutputStream {
    Envelope(OutputStream body) throws IOException {
      super(body);
      out.write("{\"status\":\"success\",\"data\":{\"content_base64\":\"".getBytes(US_ASCII));
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
    }

    @Override
    public void close() throws IOException {
      out.write("\"}}".getBytes(US_ASCII));
    }
  }
}
