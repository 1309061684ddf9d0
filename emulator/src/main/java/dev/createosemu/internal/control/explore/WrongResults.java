package dev.createosemu.internal.control.explore;

import dev.createosemu.internal.control.explore.Run.Request;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Judges a failed assertion. One that counts requests or sandboxes accuses nobody, but it has ended
 * the test, and its message may be that of a wrong result too. So it is never a pass.
 */
final class WrongResults {
  private static final int LONGEST_SHOWN = 1000;

  /** How a request or a sandbox is printed or spoken of. */
  private static final Pattern OF_THE_EMULATOR =
      Pattern.compile("(?i)/v1/|\\bsb[-_]|sandbox|request|journal");

  /** A size, or a whole number or a truth value that is compared and is not in quotes. */
  private static final Pattern OF_A_COUNT =
      Pattern.compile(
          "(?i)\\b(size|length|len|empty)\\b|(\\b(expected|was|actual|assert|be|to|than)|[=!]=)"
              + "[\\s:<]{1,20}(\\d{1,20}L?|true|false)(?![\\w.])");

  private WrongResults() {}

  static Optional<Finding> judge(Outcome outcome, Run run, CleanRun clean) {
    if (outcome.kind() != Outcome.Kind.ASSERTION_FAILED) {
      return Optional.empty();
    }
    List<String> messages = outcome.messages().isEmpty() ? List.of("") : outcome.messages();
    boolean mayHaveCounted = run.wasInspected() || endsByListingOtherSandboxes(run, clean);
    for (String message : messages) {
      if (!(mayHaveCounted && looksLikeACount(message))) {
        return Optional.of(
            new Finding(
                Finding.Kind.WRONG_RESULT,
                "the code returned as if all were well, and the test's assertion failed"
                    + shown(message, run)));
      }
    }
    return Optional.of(
        new Finding(
            Finding.Kind.CANNOT_TELL,
            "the test read the requests or the sandboxes, so this may be a count that the fault"
                + " changed, or a wrong result; count them in another test, or with"
                + " EmulatorAssertions"
                + shown(messages.get(0), run)));
  }

  /** A test can also count sandboxes through the API, once its code has returned. */
  private static boolean endsByListingOtherSandboxes(Run run, CleanRun clean) {
    List<Request> requests = run.requests();
    String create = "POST /v1/sandboxes";
    long created =
        requests.stream()
            .filter(each -> each.route().equals(create) && each.handled().handling().wasAccepted())
            .count();
    return created > clean.requests().getOrDefault(create, 0L)
        && requests.get(requests.size() - 1).route().equals("GET /v1/sandboxes");
  }

  private static boolean looksLikeACount(String message) {
    return message.isBlank()
        || OF_THE_EMULATOR.matcher(message).find()
        || OF_A_COUNT.matcher(message).find();
  }

  private static String shown(String message, Run run) {
    String masked = run.world().secrets().maskText(message).strip();
    String start = masked.substring(0, Math.min(masked.length(), LONGEST_SHOWN));
    return start.isEmpty() ? "" : ":\n" + start.indent(4).stripTrailing();
  }
}
