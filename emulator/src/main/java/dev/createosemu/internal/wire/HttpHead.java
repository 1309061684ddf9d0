package dev.createosemu.internal.wire;

import dev.createosemu.internal.text.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The first line and the headers of an HTTP/1 request or reply, as byte strings. */
public record HttpHead(String firstLine, List<Header> headers) {
  private static final int LONGEST_LINE = 65_536;
  private static final int MOST_HEADERS = 200;

  public HttpHead {
    headers = List.copyOf(headers);
  }

  /** One header line. */
  public record Header(String name, String value) {
    public boolean is(String other) {
      return name.equalsIgnoreCase(other);
    }
  }

  /** Reads up to the blank line and no further. Null means that the peer sent nothing. */
  public static @Nullable HttpHead read(InputStream in) throws IOException {
    String firstLine = readLine(in);
    if (firstLine == null) {
      return null;
    }
    List<Header> headers = new ArrayList<>();
    boolean hasHeaders = firstLine.contains("HTTP/");
    while (hasHeaders) {
      String line = readLine(in);
      if (line == null || line.isEmpty()) {
        break;
      }
      int colon = line.indexOf(':');
      if (colon < 1 || headers.size() == MOST_HEADERS) {
        throw new ProtocolException("malformed header");
      }
      headers.add(new Header(line.substring(0, colon), line.substring(colon + 1).strip()));
    }
    return new HttpHead(firstLine, headers);
  }

  /** Returns the head of a reply, with the usual words for its status. */
  public static HttpHead reply(int status, List<Header> headers) {
    return new HttpHead(("HTTP/1.1 " + status + " " + reason(status)), headers);
  }

  /** Returns a word of the first line, or {@code ""}. */
  public String word(int index) {
    String[] words = firstLine.split(" ", 3);
    return index < words.length ? words[index] : "";
  }

  public boolean isRequest() {
    return word(2).startsWith("HTTP/");
  }

  /** Returns a reply's status, or fails if this is no reply. */
  public int status() throws ProtocolException {
    if (!word(0).startsWith("HTTP/") || !word(1).matches("[1-9]\\d\\d")) {
      throw new ProtocolException("not an HTTP reply");
    }
    return Integer.parseInt(word(1));
  }

  public @Nullable String header(String name) {
    return headers.stream()
        .filter(each -> each.is(name))
        .map(Header::value)
        .findFirst()
        .orElse(null);
  }

  public boolean isChunked() {
    return String.valueOf(header("Transfer-Encoding")).toLowerCase(Locale.ROOT).contains("chunked");
  }

  public byte[] toBytes() {
    var text = new StringBuilder(firstLine).append("\r\n");
    headers.forEach(each -> text.append(each.name).append(": ").append(each.value).append("\r\n"));
    return Bytes.toArray(text.append("\r\n").toString());
  }

  static @Nullable String readLine(InputStream in) throws IOException {
    var line = new StringBuilder();
    for (int c = in.read(); c != '\n'; c = in.read()) {
      if (c < 0) {
        return line.isEmpty() ? null : line.toString();
      }
      if (line.length() == LONGEST_LINE) {
        throw new ProtocolException("line too long");
      }
      if (c != '\r') {
        line.append((char) c);
      }
    }
    return line.toString();
  }

  private static String reason(int status) {
    return switch (status) {
      case 200 -> "OK";
      case 201 -> "Created";
      case 202 -> "Accepted";
      case 204 -> "No Content";
      case 301 -> "Moved Permanently";
      case 302 -> "Found";
      case 304 -> "Not Modified";
      case 400 -> "Bad Request";
      case 401 -> "Unauthorized";
      case 403 -> "Forbidden";
      case 404 -> "Not Found";
      case 429 -> "Too Many Requests";
      case 500 -> "Internal Server Error";
      case 501 -> "Not Implemented";
      case 502 -> "Bad Gateway";
      case 503 -> "Service Unavailable";
      default -> "";
    };
  }
}
