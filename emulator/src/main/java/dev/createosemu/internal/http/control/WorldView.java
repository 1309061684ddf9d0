package dev.createosemu.internal.http.control;

import dev.createosemu.ClockMode;
import java.time.Instant;

/** The present world at a glance. */
public record WorldView(String revision, long seed, String apiKey, Clock clock) {
  /** The clock. */
  public record Clock(ClockMode mode, Instant now) {}
}
