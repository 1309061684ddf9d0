package dev.createosemu.internal.control.explore;

import dev.createosemu.Fault;
import dev.createosemu.FaultEffect;
import dev.createosemu.RecordedRequest;
import dev.createosemu.internal.config.FaultDocument;
import dev.createosemu.internal.config.FaultKind;
import dev.createosemu.internal.text.Text;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;

/** Words findings: what is wrong, the requests round the fault, and how to reproduce it. */
public final class FindingText {
  private static final int REQUESTS_BEFORE = 3;
  private static final int REQUESTS_AFTER = 6;
  private static final int LONGEST_REQUEST = 160;

  private FindingText() {}

  public static String of(List<Finding> findings, Run run, FailurePoint point) {
    return point.name()
        + findings.stream()
            .map(each -> "\n" + Text.wireName(each.kind()) + ": " + each.summary())
            .collect(Collectors.joining())
        + requestsRound(point, run)
        + "\nTo reproduce it:\n  "
        + java(point)
        + point.faults().stream()
            .map(fault -> "\n  POST /_emulator/faults " + json(fault))
            .collect(Collectors.joining());
  }

  /** Returns the one line that injects a point's faults. */
  public static String java(FailurePoint point) {
    return point.faults().stream()
        .map(fault -> "emulator.inject(" + java(fault) + ");")
        .collect(Collectors.joining(" "));
  }

  /** Whether it has only what {@link FailurePoints} gives a fault, and so can be worded here. */
  public static boolean canWord(Fault fault) {
    return !effectInJava(fault).isEmpty()
        && fault.method().isPresent() == fault.path().isPresent()
        && fault.mostStrikes().equals(OptionalInt.of(1))
        && FaultDocument.write(fault).toMap().keySet().stream()
            .noneMatch(
                Set.of("message", "body_containing", "account", "sandbox", "lasting", "probability")
                    ::contains);
  }

  private static String requestsRound(FailurePoint point, Run run) {
    List<Integer> struck = point.faults().stream().map(run::placeOf).filter(at -> at >= 0).toList();
    if (struck.isEmpty()) {
      return run.requests().stream()
          .skip(Math.max(0, run.requests().size() - REQUESTS_AFTER))
          .map(each -> "\n  " + line(each.handled().shown()))
          .collect(Collectors.joining("", run.requests().isEmpty() ? "" : "\nLast requests:", ""));
    }
    var text = new StringBuilder("\nRequests round the fault:");
    int last = Math.min(run.requests().size() - 1, Collections.max(struck) + REQUESTS_AFTER);
    for (int i = Math.max(0, Collections.min(struck) - REQUESTS_BEFORE); i <= last; i++) {
      int at = i;
      if (struck.stream().anyMatch(it -> at >= it - REQUESTS_BEFORE && at <= it + REQUESTS_AFTER)) {
        text.append(struck.contains(i) ? "\n> " : "\n  ")
            .append(line(run.requests().get(i).handled().shown()));
      }
    }
    int later = run.requests().size() - 1 - last;
    return text + (later > 0 ? "\n  and " + later + " more" : "");
  }

  private static String line(RecordedRequest request) {
    String target = request.path() + (request.query().isEmpty() ? "" : "?" + request.query());
    return "#%s %s %s -> %s"
        .formatted(
            request.number(),
            request.method(),
            target.length() > LONGEST_REQUEST
                ? target.substring(0, LONGEST_REQUEST) + "..."
                : target,
            request.status() == 0 ? "no reply" : request.status());
  }

  private static String java(Fault fault) {
    return "Fault."
        + effectInJava(fault)
        + (fault.isAfterWork() ? ".afterWork()" : "")
        + fault
            .retryAfter()
            .map(wait -> wait.isZero() ? "Duration.ZERO" : "Duration.parse(\"" + wait + "\")")
            .map(wait -> ".withRetryAfter(" + wait + ")")
            .orElse("")
        + fault
            .path()
            .map(path -> ".on(\"" + fault.method().orElseThrow() + "\", " + Text.quote(path) + ")")
            .orElse("")
        + (fault.skips() > 0 ? ".skip(" + fault.skips() + ")" : "")
        + (fault.countsPollsOnce() ? ".countingPollsOnce()" : "")
        + ".times(1)";
  }

  private static String effectInJava(Fault fault) {
    FaultEffect effect = fault.effect();
    return switch (FaultKind.of(fault)) {
      case STATUS -> "status(" + ((FaultEffect.Status) effect).code() + ")";
      case NOT_READY -> "notReady()";
      case RESET_CONNECTION -> "resetConnection()";
      case LOSE_REPLY -> "loseReply()";
      case VANISH -> "vanish()";
      case CUT_STREAM_AFTER -> "cutStreamAfter(" + ((FaultEffect.CutStream) effect).frames() + ")";
      case FAIL_STREAM_AFTER ->
          "failStreamAfter(" + ((FaultEffect.FailStream) effect).frames() + ")";
      case FAIL -> "fail(Operation." + fault.operation().orElseThrow().name() + ")";
      case REPLY, RATE_LIMIT, MAINTENANCE, DELAY, SLOW_BODY, STALL, SLOW -> "";
    };
  }

  private static String json(Fault fault) {
    return FaultDocument.write(fault).toMap().entrySet().stream()
        .map(
            field ->
                Text.quote(field.getKey())
                    + ": "
                    + (field.getValue() instanceof String text
                        ? Text.quote(text)
                        : field.getValue()))
        .collect(Collectors.joining(", ", "{", "}"));
  }
}
