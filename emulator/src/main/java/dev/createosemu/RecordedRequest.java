package dev.createosemu;

import java.time.Instant;
import java.util.Map;

/**
 * A request and its reply so far. Keys, tokens, disk credentials and the values of environment
 * variables show as {@code ***}.
 *
 * @param number counts from 1 in each world
 * @param at when it arrived, by the emulator's clock
 * @param method as it was sent, such as {@code POST}
 * @param path without the query
 * @param query without its question mark, or {@code ""}
 * @param userId the account that it came from, or {@code ""}
 * @param headers by their names in lower case
 * @param body what the client sent
 * @param status 0 while there is no reply, and if the connection was reset in its place
 * @param reply what has been answered so far
 * @param fault the description of the fault that struck it, or {@code ""}
 * @param replyHeaders by their names in lower case; those that only frame the body, such as {@code
 *     content-length}, may be absent
 */
public record RecordedRequest(
    long number,
    Instant at,
    String method,
    String path,
    String query,
    String userId,
    Map<String, String> headers,
    Body body,
    int status,
    Body reply,
    String fault,
    Map<String, String> replyHeaders) {

  /** Copies the headers. */
  public RecordedRequest {
    headers = Map.copyOf(headers);
    replyHeaders = Map.copyOf(replyHeaders);
  }

  /**
   * The start of a body, decoded as UTF-8.
   *
   * @param text with its secrets replaced
   * @param truncated whether there was more: past the 16 KiB that are kept, or never read
   * @param masked whether a secret in it was replaced
   */
  public record Body(String text, boolean truncated, boolean masked) {}

  /** Returns one line, such as {@code #3 POST /v1/sandboxes -> 200}. */
  @Override
  public String toString() {
    return "#"
        + number
        + " "
        + method
        + " "
        + path
        + (query.isEmpty() ? "" : "?" + query)
        + " -> "
        + (status == 0 ? "no reply" : status)
        + (fault.isEmpty() ? "" : " (fault: " + fault + ")");
  }
}
