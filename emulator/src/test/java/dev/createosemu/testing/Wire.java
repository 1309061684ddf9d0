package dev.createosemu.testing;

import dev.createosemu.internal.wire.HttpBody;
import dev.createosemu.internal.wire.HttpHead;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** One connection to an emulator, on which a test says exactly which bytes are sent. */
public final class Wire implements AutoCloseable {
  private static final int PATIENCE_MILLIS = 60_000;

  private final Socket socket;
  private final InputStream in;
  private final String authority;
  private final String basePath;
  private String method = "GET";
  private HttpHead head;
  private InputStream body;

  public Wire(URI base) {
    try {
      socket = new Socket(base.getHost(), base.getPort());
      socket.setSoTimeout(PATIENCE_MILLIS);
      socket.setTcpNoDelay(true);
      in = new BufferedInputStream(socket.getInputStream());
      authority = base.getAuthority();
      basePath = base.getRawPath();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Sends a request such as {@code GET /healthz}. The length is added unless a header frames it.
   */
  public Wire send(String call, Map<String, String> headers, byte[] content) {
    method = call.substring(0, call.indexOf(' '));
    Map<String, String> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    all.put("Host", authority);
    all.putAll(headers);
    if (content.length > 0 && !all.containsKey("Transfer-Encoding")) {
      all.putIfAbsent("Content-Length", Integer.toString(content.length));
    }
    var text =
        new StringBuilder(
            method + " " + basePath + call.substring(method.length() + 1) + " HTTP/1.1\r\n");
    all.forEach((name, value) -> text.append(name + ": " + value + "\r\n"));
    head = null;
    return write(text + "\r\n").write(content);
  }

  public Wire write(String text) {
    return write(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Sends a whole body of ASCII text as one chunk. */
  public Wire writeChunked(String body) {
    return write(Integer.toHexString(body.length()) + "\r\n" + body + "\r\n0\r\n\r\n");
  }

  public Wire write(byte[] bytes) {
    return unchecked(
        () -> {
          socket.getOutputStream().write(bytes);
          return this;
        });
  }

  /** Waits for the reply's head. */
  public int status() {
    return unchecked(
        () -> {
          if (head == null) {
            head = HttpHead.read(in);
            if (head == null) {
              throw new IOException("closed without a reply");
            }
            body = head.status() == 101 ? in : HttpBody.ofReply(method, head, in);
          }
          return head.status();
        });
  }

  /** Returns the status of a reply such as 100, after which the real one is still to come. */
  public int interimStatus() {
    int status = status();
    head = null;
    return status;
  }

  /** Waits for the whole reply. */
  public Reply reply() {
    int status = status();
    Map<String, String> headers = new TreeMap<>();
    head.headers()
        .forEach(
            each ->
                headers.merge(
                    each.name().toLowerCase(Locale.ROOT), each.value(), (a, b) -> a + ", " + b));
    return new Reply(status, headers, unchecked(body::readAllBytes));
  }

  /** Reads the body, or what follows a 101, up to and including some text. */
  public String readThrough(String end) {
    status();
    var text = new StringBuilder();
    while (text.length() < end.length() || text.indexOf(end, text.length() - end.length()) < 0) {
      int next = unchecked(body::read);
      if (next < 0) {
        throw new AssertionError("the stream ended before \"" + end + "\", after: " + text);
      }
      text.append((char) next);
    }
    return text.toString();
  }

  public String nextFrame() {
    return readThrough("\n").strip();
  }

  @Override
  public void close() {
    unchecked(
        () -> {
          socket.close();
          return this;
        });
  }

  private static <T> T unchecked(Io<T> action) {
    try {
      return action.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private interface Io<T> {
    T run() throws IOException;
  }
}
