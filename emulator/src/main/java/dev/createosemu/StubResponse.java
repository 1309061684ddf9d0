package dev.createosemu;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** An HTTP reply that a stubbed URL, or a port that a stubbed command serves, gives. Immutable. */
public final class StubResponse {
  private final int status;
  private final Map<String, String> headers;
  private final byte[] body;
  private final long size;

  private StubResponse(int status, Map<String, String> headers, byte[] body, long size) {
    this.status = status;
    this.headers = Collections.unmodifiableMap(headers);
    this.body = body;
    this.size = size;
  }

  /** Returns a reply with this status and no body. */
  public static StubResponse of(int status) {
    if (status < 200 || status > 599) {
      throw new IllegalArgumentException("status must be 200 to 599, but was " + status);
    }
    return new StubResponse(status, Map.of(), new byte[0], 0);
  }

  /** Returns a 200 with this body. */
  public static StubResponse ok(String body) {
    return of(200).withBody(body);
  }

  /** Returns this reply with a body, sent as UTF-8. */
  public StubResponse withBody(String text) {
    return withBody(text.getBytes(UTF_8));
  }

  /** Returns this reply with a body. */
  public StubResponse withBody(byte[] bytes) {
    return new StubResponse(status, headers, bytes.clone(), bytes.length);
  }

  /** Returns this reply with a body of zeros, which takes no heap whatever its size. */
  public StubResponse withSize(long bytes) {
    return new StubResponse(status, headers, new byte[0], Require.atLeast(0, bytes, "size"));
  }

  /** Returns this reply with one more header. */
  public StubResponse withHeader(String name, String value) {
    if (!name.matches("[\\w!#$%&'*+.^`|~-]+") || !value.matches("[^\\r\\n\\x00]*")) {
      throw new IllegalArgumentException(
          "\"" + name + "\" is not a valid header, or has line breaks");
    }
    Map<String, String> newHeaders = new LinkedHashMap<>(headers);
    newHeaders.put(name, value);
    return new StubResponse(status, newHeaders, body, size);
  }

  /** Returns the HTTP status, 200 to 599. */
  public int status() {
    return status;
  }

  /** Returns the headers, in the order in which they were added. */
  public Map<String, String> headers() {
    return headers;
  }

  /** Returns the body's bytes, or none if it has only a {@link #size}. */
  public byte[] body() {
    return body.clone();
  }

  /** Returns the body's length. */
  public long size() {
    return size;
  }

  @Override
  public String toString() {
    return status + " with " + size + " byte(s)";
  }
}
