package dev.createosemu;

import java.time.Duration;
import java.time.Instant;

/** An emulator's time. Everything in it that takes time takes it on this clock. */
public interface EmulatorClock {
  /** Returns how time passes. */
  ClockMode mode();

  /** Returns the present time, to the microsecond. */
  Instant now();

  /**
   * Moves time on, and returns once all that fell due has happened, in time order.
   *
   * @throws IllegalArgumentException if the span is negative
   */
  void advance(Duration span);
}
