package dev.createosemu.internal.control.journal;

import dev.createosemu.RecordedRequest;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Which requests of the journal are wanted. Text is sought in what is shown, so that a search gives
 * away no masked value.
 *
 * @param sandboxId empty for any
 * @param words each must be in the status, method, path, query, account's name or body
 * @param accountNames by user id
 */
public record RequestSearch(
    Outcome outcome, String sandboxId, List<String> words, Map<String, String> accountNames) {
  public static final RequestSearch ALL = new RequestSearch(Outcome.ALL, "", List.of(), Map.of());

  /** How a request ended. One that has no reply counts as failed. */
  public enum Outcome {
    ALL,
    FAILED,
    FAULT
  }

  boolean finds(Snapshot request) {
    boolean hasOutcome =
        switch (outcome) {
          case ALL -> true;
          case FAILED -> request.status() == 0 || request.status() >= 400;
          case FAULT -> !request.fault().isEmpty();
        };
    boolean needsText = !sandboxId.isEmpty() || !words.isEmpty();
    return hasOutcome && (!needsText || hasText(request.observe().shown()));
  }

  private boolean hasText(RecordedRequest request) {
    String text =
        "%s %s %s?%s %s %s"
            .formatted(
                request.status(),
                request.method(),
                request.path(),
                request.query(),
                accountNames.getOrDefault(request.userId(), ""),
                request.body().text());
    return isOfSandbox(request)
        && words.stream().map(RequestSearch::folded).allMatch(folded(text)::contains);
  }

  /** A public URL has the id without its prefix, and a create has it only in the reply. */
  private boolean isOfSandbox(RecordedRequest request) {
    String host = request.headers().getOrDefault("host", "");
    String reply = request.method().equals("POST") ? request.reply().text() : "";
    return folded(host + request.path() + reply)
        .contains(folded(sandboxId).replaceFirst("^sb[_-]", ""));
  }

  private static String folded(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
