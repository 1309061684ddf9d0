package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.platform.basics.Refusal;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How long a sandbox may exist once it first runs, paused time included.
 *
 * @param sigtermBeforeExpiry whether its managed processes get SIGTERM in the last minute
 */
public record Lifetime(long minutes, boolean sigtermBeforeExpiry) {
  /** Returns null if no timeout was asked for. */
  static @Nullable Lifetime requested(@Nullable Long minutes, boolean sigtermBeforeExpiry) {
    if (minutes == null) {
      Refusal.require(!sigtermBeforeExpiry, "sigterm_before_expiry requires timeout_minutes");
      return null;
    }
    Refusal.require(minutes >= 2 && minutes <= 1440, "timeout_minutes must be between 2 and 1440");
    return new Lifetime(minutes, sigtermBeforeExpiry);
  }

  public Duration span() {
    return Duration.ofMinutes(minutes);
  }
}
