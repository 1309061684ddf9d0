package dev.createosemu.internal.time;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.TimeUnit;

/** Conversions to and from microseconds, the unit in which the engine counts time. */
public final class Micros {
  public static final long SECOND = 1_000_000;

  /** Later than any time a clock reaches, yet safe to add to one. */
  public static final long NEVER = Long.MAX_VALUE / 4;

  private Micros() {}

  public static long of(Duration duration) {
    return Math.min(TimeUnit.MICROSECONDS.convert(duration), NEVER);
  }

  public static long of(Instant instant) {
    return instant.getEpochSecond() * SECOND + instant.getNano() / 1000;
  }

  public static Instant toInstant(long micros) {
    return Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
  }

  public static Duration toDuration(long micros) {
    return Duration.of(micros, ChronoUnit.MICROS);
  }

  public static double toSeconds(long micros) {
    return (double) micros / SECOND;
  }

  public static double toSeconds(Duration span) {
    return span.toSeconds() + span.toNanosPart() / 1e9;
  }

  /** {@link Duration#between} is many times slower. */
  public static double secondsBetween(Instant from, Instant to) {
    return toSeconds(
        Duration.ofSeconds(
            to.getEpochSecond() - from.getEpochSecond(), to.getNano() - from.getNano()));
  }
}
