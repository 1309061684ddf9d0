package dev.createosemu.internal.control.explore;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells an assertion on the code's result from one that counts requests or sandboxes. */
final class WrongResults {
  private static final int LONGEST_SHOWN = 1000;

  /** How assertion libraries word a size, and how a request or a sandbox is printed. */
  private static final Pattern OF_THE_EMULATOR =
      Pattern.compile("(?i)\\b(size|length|len|empty)\\b|/v1/|\\bsb[-_]|sandbox|request|journal");

  /** A whole number or a truth value that is compared, and is not in quotes. */
  private static final Pattern OF_A_COUNT =
      Pattern.compile(
          "(?i)(\\b(expected|was|actual|assert|be|to|than)|[=!]=)[\\s:<]{1,20}"
              + "(\\d{1,20}L?|true|false)(?![\\w.])");

  private WrongResults() {}

  /** Only a test that has looked into the emulator can have counted anything there. */
  static Optional<String> judge(Outcome outcome, Run run) {
    if (outcome.kind() != Outcome.Kind.ASSERTION_FAILED) {
      return Optional.empty();
    }
    return (outcome.messages().isEmpty() ? Stream.of("") : outcome.messages().stream())
        .filter(message -> !(run.wasInspected() && looksLikeACount(message)))
        .findFirst()
        .map(message -> run.world().secrets().maskText(message).strip())
        .map(message -> message.substring(0, Math.min(message.length(), LONGEST_SHOWN)))
        .map(
            message ->
                "the code returned as if all were well, and the test's assertion failed"
                    + (message.isEmpty() ? "" : ":\n" + message.indent(4).stripTrailing()));
  }

  private static boolean looksLikeACount(String message) {
    return message.isBlank()
        || OF_THE_EMULATOR.matcher(message).find()
        || OF_A_COUNT.matcher(message).find();
  }
}
