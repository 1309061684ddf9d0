package dev.createosemu.internal.config;

import dev.createosemu.Fault;
import dev.createosemu.internal.text.Text;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads and writes faults. */
public final class FaultDocument {
  private static final List<String> KINDS =
      Stream.of(FaultKind.values()).map(Text::wireName).toList();
  private static final List<String> OTHERS =
      List.of(
          "message",
          "by",
          "after_work",
          "retry_after",
          "method",
          "path",
          "body_containing",
          "account",
          "sandbox",
          "skip",
          "count_polls_once",
          "times",
          "lasting",
          "probability");

  private FaultDocument() {}

  public static Fault read(Value value) {
    Fields fields =
        value
            .fields()
            .allowing(Stream.concat(KINDS.stream(), OTHERS.stream()).toArray(String[]::new));
    String key = fields.theOneOf(KINDS);
    FaultKind kind = List.of(FaultKind.values()).get(KINDS.indexOf(key));
    if (kind != FaultKind.STATUS) {
      fields.atMostOneOf(key, "message");
    }
    if (kind != FaultKind.SLOW) {
      fields.atMostOneOf(key, "by");
    }
    Fault fault = fields.required(key).read(body -> kind.read(body, fields));
    fault =
        fields.applyRefusingNull("after_work", fault, (it, v) -> v.flag() ? it.afterWork() : it);
    fault = fields.apply("retry_after", fault, (it, v) -> it.withRetryAfter(v.duration()));
    fault = fields.applyRefusingNull("method", fault, (it, v) -> it.forMethod(v.text()));
    fault = fields.applyRefusingNull("path", fault, (it, v) -> it.forPath(v.text()));
    fault =
        fields.applyRefusingNull(
            "body_containing", fault, (it, v) -> it.withBodyContaining(v.text()));
    fault = fields.applyRefusingNull("account", fault, (it, v) -> it.forAccount(v.text()));
    fault = fields.applyRefusingNull("sandbox", fault, (it, v) -> it.forSandbox(v.text()));
    fault = fields.applyRefusingNull("skip", fault, (it, v) -> it.skip(v.smallNumber()));
    fault =
        fields.applyRefusingNull(
            "count_polls_once", fault, (it, v) -> v.flag() ? it.countingPollsOnce() : it);
    fault = fields.applyRefusingNull("times", fault, (it, v) -> it.times(v.smallNumber()));
    fault = fields.applyRefusingNull("lasting", fault, (it, v) -> it.lasting(v.duration()));
    return fields.applyRefusingNull(
        "probability", fault, (it, v) -> it.withProbability(v.number()));
  }

  public static Document write(Fault fault) {
    return FaultKind.of(fault)
        .write(fault.effect())
        .with("after_work", Optional.of(true).filter(unused -> fault.isAfterWork()))
        .with("method", fault.method())
        .with("path", fault.path())
        .with("body_containing", fault.bodyContaining())
        .with("account", fault.account())
        .with("sandbox", fault.sandbox())
        .with("retry_after", fault.retryAfter())
        .with("lasting", fault.span())
        .with("skip", Optional.of(fault.skips()).filter(count -> count > 0))
        .with("count_polls_once", Optional.of(true).filter(unused -> fault.countsPollsOnce()))
        .with("times", fault.mostStrikes())
        .with("probability", Optional.of(fault.probability()).filter(share -> share < 1));
  }

  /** Returns one line, in which the account is named by its user id rather than its key. */
  public static String describe(Fault fault, String userId) {
    return write(fault)
        .with("account", fault.account().map(key -> userId))
        .toMap()
        .entrySet()
        .stream()
        .map(FaultDocument::describe)
        .collect(Collectors.joining(", "));
  }

  private static String describe(Map.Entry<String, Object> field) {
    if (field.getValue() instanceof Map<?, ?> reply) {
      return field.getKey() + " " + reply.get("status");
    }
    if (field.getValue() instanceof BigDecimal seconds) {
      return field.getKey() + " " + seconds.toPlainString() + " s";
    }
    return field.getValue() instanceof Boolean
        ? field.getKey()
        : field.getKey() + " " + field.getValue();
  }
}
