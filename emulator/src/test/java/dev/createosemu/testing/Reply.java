package dev.createosemu.testing;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/** A whole reply. Header names are in lower case. */
public final class Reply {
  public static final ObjectMapper JSON = new ObjectMapper();

  private final int status;
  private final Map<String, String> headers;
  private final byte[] bytes;

  Reply(int status, Map<String, String> headers, byte[] bytes) {
    this.status = status;
    this.headers = headers;
    this.bytes = bytes;
  }

  public int status() {
    return status;
  }

  public Map<String, String> headers() {
    return headers;
  }

  public byte[] bytes() {
    return bytes;
  }

  public String text() {
    return new String(bytes, StandardCharsets.UTF_8);
  }

  public JsonNode json() {
    return parse(text());
  }

  public List<JsonNode> frames() {
    return text().lines().map(Reply::parse).toList();
  }

  /** Returns the envelope's data, or fails if the reply is no success. */
  public JsonNode data() {
    if (status / 100 != 2) {
      throw new AssertionError("expected a success, but got " + this);
    }
    return json().get("data");
  }

  /** Returns the status and the body, which is what most refusals are compared by. */
  @Override
  public String toString() {
    return status + " " + text();
  }

  public static JsonNode parse(String text) {
    try {
      return JSON.readTree(text);
    } catch (JsonProcessingException e) {
      throw new AssertionError("not JSON: " + text, e);
    }
  }
}
