package dev.createosemu.internal.platform.usage;

import dev.createosemu.internal.platform.basics.Refusal;
import java.time.Duration;
import java.time.Instant;

/** The time that an account's metrics cover: {@code from} is part of it, and {@code to} is not. */
public record Window(Instant from, Instant to) {
  private static final Duration LONGEST = Duration.ofDays(30);

  public Window {
    if (!from.isBefore(to)) {
      throw refusal("'from' must be before 'to'");
    }
    if (Duration.between(from, to).compareTo(LONGEST) > 0) {
      throw refusal("window exceeds 30 days");
    }
  }

  public static Refusal refusal(String message) {
    return Refusal.Kind.INVALID.about("window", message);
  }

  boolean holds(Instant time) {
    return !time.isBefore(from) && time.isBefore(to);
  }
}
