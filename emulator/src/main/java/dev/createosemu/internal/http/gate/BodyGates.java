package dev.createosemu.internal.http.gate;

import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.exec.FileTransfers;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;

/** The checks on a request's body that come before routing. */
public final class BodyGates {
  private static final int MOST_BYTES = 262_144;
  private static final int MOST_DEPTH = 32;
  private static final String TOO_LARGE = "request body too large";
  private static final Set<String> METHODS_WITH_BODY = Set.of("POST", "PUT", "PATCH");
  private static final Set<String> NOT_INFLATED_HERE = Set.of("br", "brotli", "zstd");

  /** What a body that cannot be inflated becomes, so that the route finds it unreadable. */
  private static final byte UNREADABLE = 0;

  private BodyGates() {}

  /** Reads the body into memory, unless it is a file that is being uploaded. */
  public static void checkSize(Exchange exchange) throws IOException {
    if (exchange.method().equals("PUT") && isFilesPath(exchange)) {
      if (exchange.declaredLength() > FileTransfers.LARGEST_FILE_BYTES) {
        throw FileTransfers.tooLarge();
      }
    } else if (!exchange.bufferBody(MOST_BYTES)) {
      throw Refusal.Kind.TOO_LARGE.because(TOO_LARGE);
    }
  }

  public static void checkJson(Exchange exchange) {
    if (exchange.body().length == 0
        || !METHODS_WITH_BODY.contains(exchange.method())
        || isFilesPath(exchange)) {
      return;
    }
    String type = exchange.header("Content-Type");
    if (!type.isEmpty() && !type.startsWith(Exchange.JSON)) {
      throw Refusal.Kind.WRONG_MEDIA_TYPE.about("content_type", "expected application/json");
    }
    if (!exchange.header("Content-Encoding").isEmpty()) {
      exchange.replaceBody(decode(exchange.body(), exchange));
    }
    if (depthOf(exchange.body()) > MOST_DEPTH) {
      throw Refusal.Kind.INVALID.about("body", "JSON nesting too deep");
    }
  }

  /** Undoes the request's {@code Content-Encoding}, or refuses a body that grows too large. */
  public static byte[] decode(byte[] sent, Exchange exchange) {
    byte[] body = sent;
    String[] encodings = exchange.header("Content-Encoding").split(",", -1);
    for (int i = encodings.length - 1; i >= 0; i--) {
      String encoding = encodings[i].strip();
      if (encoding.equals("gzip") || encoding.equals("deflate")) {
        body = inflate(body, encoding);
      } else if (NOT_INFLATED_HERE.contains(encoding)) {
        body = new byte[] {UNREADABLE};
      }
    }
    return body;
  }

  private static boolean isFilesPath(Exchange exchange) {
    return exchange.path().startsWith("/v1/sandboxes/") && exchange.path().endsWith("/files");
  }

  private static byte[] inflate(byte[] body, String encoding) {

    var compressed = new ByteArrayInputStream(body);
    try (InputStream in =
        encoding.equals("gzip")
            ? new GZIPInputStream(compressed)
            : new InflaterInputStream(compressed)) {
      byte[] inflated = in.readNBytes(MOST_BYTES + 1);
      if (inflated.length > MOST_BYTES) {
        throw Refusal.Kind.TOO_LARGE.about("body", TOO_LARGE);
      }
      return inflated;
    } catch (IOException corrupt) {
      return new byte[] {UNREADABLE};
    }
  }

  /** Measured without parsing, so malformed text has a depth too. */
  private static int depthOf(byte[] body) {
    int depth = 0;
    int deepest = 0;
    boolean inString = false;
    for (int i = 0; i < body.length; i++) {
      byte next = body[i];
      if (inString && next == '\\') {
        i++;
      } else if (next == '"') {
        inString = !inString;
      } else if (!inString && (next == '{' || next == '[')) {
        deepest = Math.max(deepest, ++depth);
      } else if (!inString && (next == '}' || next == ']')) {
        depth = Math.max(0, depth - 1);
      }
    }
    return deepest;
  }
}
