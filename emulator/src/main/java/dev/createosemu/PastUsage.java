package dev.createosemu;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Sandboxes that came and went before now, drawn from the seed, so that account metrics have
 * something to show. Working hours are busier than nights and weekends. Immutable.
 */
public final class PastUsage {
  private static final long MOST_SANDBOXES = 200_000;

  private final int days;
  private final int sandboxesPerDay;
  private final @Nullable String account;

  private PastUsage(int days, int sandboxesPerDay, @Nullable String account) {
    this.days = days;
    this.sandboxesPerDay = sandboxesPerDay;
    this.account = account;
  }

  /** Returns 30 days of 20 sandboxes. */
  public static PastUsage month() {
    return of(30, 20);
  }

  /** Returns exactly {@code days * sandboxesPerDay} sandboxes, unevenly spread. */
  public static PastUsage of(int days, int sandboxesPerDay) {
    Require.between(1, 3660, days, "days");
    Require.between(1, MOST_SANDBOXES / days, sandboxesPerDay, "sandboxes_per_day");
    return new PastUsage(days, sandboxesPerDay, null);
  }

  /** Gives it to this key's account, rather than to that of {@link Emulator#apiKey()}. */
  public PastUsage forAccount(String apiKey) {
    return new PastUsage(days, sandboxesPerDay, Require.notBlank(apiKey, "account"));
  }

  /** Returns how far it reaches into the past, in whole days. */
  public Duration span() {
    return Duration.ofDays(days);
  }

  /** Returns how many sandboxes a day has on average. */
  public int sandboxesPerDay() {
    return sandboxesPerDay;
  }

  /** Returns the key of its account, or nothing for that of {@link Emulator#apiKey()}. */
  public Optional<String> account() {
    return Optional.ofNullable(account);
  }
}
