package dev.createosemu.internal.control.write;

import dev.createosemu.Fault;
import dev.createosemu.FaultEffect;
import java.math.BigDecimal;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes faults. */
public final class FaultWriter {
  private FaultWriter() {}

  public static Document fault(Fault fault) {
    Document document =
        effect(fault.effect())
            .with("method", fault.method())
            .with("path", fault.path())
            .with("account", fault.account())
            .with("sandbox", fault.sandbox())
            .with("retry_after", fault.retryAfter())
            .with("lasting", fault.span());
    fault.mostStrikes().ifPresent(times -> document.with("times", times));
    return fault.probability() == 1 ? document : document.with("probability", fault.probability());
  }

  /** Returns one line, in which the account is named by its user id rather than its key. */
  public static String describe(Fault fault, String userId) {
    return fault(fault)
        .with("account", fault.account().map(key -> userId))
        .toMap()
        .entrySet()
        .stream()
        .map(FaultWriter::describe)
        .collect(Collectors.joining(", "));
  }

  private static String describe(Map.Entry<String, Object> field) {
    if (field.getValue() instanceof BigDecimal seconds) {
      return field.getKey() + " " + seconds.toPlainString() + " s";
    }
    return field.getValue() instanceof Boolean
        ? field.getKey()
        : field.getKey() + " " + field.getValue();
  }

  private static Document effect(FaultEffect effect) {
    if (effect instanceof FaultEffect.Status status) {
      return Document.of("status", status.code()).with("message", status.message());
    } else if (effect instanceof FaultEffect.RateLimit) {
      return Document.of("rate_limit", true);
    } else if (effect instanceof FaultEffect.Maintenance) {
      return Document.of("maintenance", true);
    } else if (effect instanceof FaultEffect.NotReady) {
      return Document.of("not_ready", true);
    } else if (effect instanceof FaultEffect.Delay delay) {
      return Document.of("delay", delay.duration());
    } else if (effect instanceof FaultEffect.SlowBody slow) {
      return Document.of("slow_body", slow.bytesPerSecond());
    } else if (effect instanceof FaultEffect.ResetConnection) {
      return Document.of("reset_connection", true);
    } else if (effect instanceof FaultEffect.LoseReply) {
      return Document.of("lose_reply", true);
    } else if (effect instanceof FaultEffect.CutStream cut) {
      return Document.of("cut_stream_after", cut.frames());
    } else if (effect instanceof FaultEffect.FailStream failure) {
      return Document.of("fail_stream_after", failure.frames());
    } else if (effect instanceof FaultEffect.Stall stall) {
      return Document.of("stall", stall.operation());
    }
    return Document.of("fail", ((FaultEffect.Fail) effect).operation());
  }
}
