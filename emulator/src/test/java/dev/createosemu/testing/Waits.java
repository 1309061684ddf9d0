package dev.createosemu.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Waits for what no clock of ours moves, such as another thread or an engine. */
public final class Waits {
  private static final Duration LONGEST = Duration.ofSeconds(60);

  private Waits() {}

  /** Asks until the answer is yes, and fails after a minute. */
  public static void eventually(BooleanSupplier condition) {
    long deadline = System.nanoTime() + LONGEST.toNanos();
    while (!condition.getAsBoolean()) {
      assertThat(System.nanoTime() - deadline).as("the condition came true in time").isNegative();
      Thread.onSpinWait();
    }
  }
}
