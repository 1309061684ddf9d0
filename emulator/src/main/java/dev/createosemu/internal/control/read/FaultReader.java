package dev.createosemu.internal.control.read;

import dev.createosemu.Fault;
import dev.createosemu.Operation;
import java.util.List;
import java.util.stream.Stream;

/** Reads faults. */
public final class FaultReader {
  private static final List<String> EFFECTS =
      List.of(
          "status",
          "rate_limit",
          "maintenance",
          "not_ready",
          "delay",
          "slow_body",
          "reset_connection",
          "lose_reply",
          "cut_stream_after",
          "fail_stream_after",
          "stall",
          "fail");
  private static final List<String> OTHERS =
      List.of(
          "message",
          "retry_after",
          "method",
          "path",
          "account",
          "sandbox",
          "times",
          "lasting",
          "probability");

  private FaultReader() {}

  public static Fault fault(Value value) {
    Fields fields =
        value
            .fields()
            .allowing(Stream.concat(EFFECTS.stream(), OTHERS.stream()).toArray(String[]::new));
    String kind = fields.theOneOf(EFFECTS);
    if (!kind.equals("status")) {
      fields.atMostOneOf(kind, "message");
    }
    Fault fault = fields.required(kind).read(body -> effect(kind, body, fields));
    fault = fields.apply("retry_after", fault, (it, v) -> it.withRetryAfter(v.duration()));
    fault = fields.apply("method", fault, (it, v) -> it.forMethod(v.text()));
    fault = fields.apply("path", fault, (it, v) -> it.forPath(v.text()));
    fault = fields.apply("account", fault, (it, v) -> it.forAccount(v.text()));
    fault = fields.apply("sandbox", fault, (it, v) -> it.forSandbox(v.text()));
    fault = fields.apply("times", fault, (it, v) -> it.times(v.smallNumber()));
    fault = fields.apply("lasting", fault, (it, v) -> it.lasting(v.duration()));
    return fields.apply("probability", fault, (it, v) -> it.withProbability(v.number()));
  }

  private static Fault effect(String kind, Value body, Fields fields) {
    return switch (kind) {
      case "status" ->
          fields
              .optional("message")
              .map(message -> Fault.status(body.smallNumber(), message.text()))
              .orElseGet(() -> Fault.status(body.smallNumber()));
      case "rate_limit" -> switchedOn(body, Fault.rateLimit());
      case "maintenance" -> switchedOn(body, Fault.maintenance());
      case "not_ready" -> switchedOn(body, Fault.notReady());
      case "delay" -> Fault.delay(body.duration());
      case "slow_body" -> Fault.slowBody((int) Math.min(body.size(), Integer.MAX_VALUE));
      case "reset_connection" -> switchedOn(body, Fault.resetConnection());
      case "lose_reply" -> switchedOn(body, Fault.loseReply());
      case "cut_stream_after" -> Fault.cutStreamAfter(body.smallNumber());
      case "fail_stream_after" -> Fault.failStreamAfter(body.smallNumber());
      case "stall" -> Fault.stall(body.choice(Operation.values()));
      default -> Fault.fail(body.choice(Operation.values()));
    };
  }

  private static Fault switchedOn(Value flag, Fault fault) {
    if (!flag.flag()) {
      throw new IllegalArgumentException(
          flag.path() + " must be true; leave the fault out to have none");
    }
    return fault;
  }
}
