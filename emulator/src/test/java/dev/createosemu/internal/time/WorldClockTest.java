package dev.createosemu.internal.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.createosemu.ClockMode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;

class WorldClockTest {
  private static final Instant START = Instant.parse("2026-06-28T12:00:00Z");

  private final AtomicLong wallMicros = new AtomicLong(123_456);
  private final List<String> log = new ArrayList<>();

  @Test
  void eventsRunInTimeOrderEachAtItsOwnTime() {
    WorldClock clock = clock(ClockMode.MANUAL);
    Scheduler scheduler = clock.scheduler();
    clock.run(
        () -> {
          scheduler.after(Duration.ofSeconds(2), () -> note("second", clock));
          scheduler.after(Duration.ofSeconds(2), () -> note("third", clock));
          scheduler.after(Duration.ofSeconds(1), () -> scheduler.soon(() -> note("first", clock)));
          scheduler.after(Duration.ofSeconds(1), () -> note("cancelled", clock)).cancel();
          scheduler.after(Duration.ofSeconds(4), () -> note("too late", clock));
        });

    clock.advance(Duration.ofSeconds(3));

    assertThat(log).containsExactly("first at 1", "second at 2", "third at 2");
  }

  @Test
  void realTimeIsTheWallClockPlusWhatWasAdvanced() {
    WorldClock real = clock(ClockMode.REAL);
    WorldClock manual = clock(ClockMode.MANUAL);
    real.run(() -> real.scheduler().after(Duration.ofSeconds(12), () -> note("due", real)));

    real.advance(Duration.ofSeconds(10));
    wallMicros.addAndGet(5 * Micros.SECOND);

    assertThat(real.call(real.scheduler()::now)).isEqualTo(START.plusSeconds(15));
    assertThat(manual.call(manual.scheduler()::now)).isEqualTo(START);
    assertThat(log).containsExactly("due at 12");
  }

  @Test
  void autoClockJumpsOnlyForAWaitThatIsOnTheClock() {
    WorldClock clock = clock(ClockMode.AUTO);
    clock.run(() -> clock.scheduler().after(Duration.ofDays(1), () -> note("due", clock)));

    assertThat(clock.await(new Until(() -> !log.isEmpty(), false), () -> true)).isFalse();
    assertThat(log).isEmpty();
    assertThat(clock.await(new Until(() -> !log.isEmpty(), true), () -> false)).isTrue();
    assertThat(clock.call(clock.scheduler()::now)).isEqualTo(START.plus(Duration.ofDays(1)));
  }

  @Test
  void endingTheWorldEndsItsWaiters() {
    WorldClock clock = clock(ClockMode.MANUAL);
    var waiting = new CompletableFuture<Boolean>();
    var waiter =
        CompletableFuture.supplyAsync(
            () ->
                clock.await(
                    new Until(() -> waiting.complete(true) && log.size() > 1, false), () -> false));
    waiting.join();

    clock.end(() -> note("last", clock));

    assertThatThrownBy(waiter::join).hasCauseInstanceOf(WorldEndedException.class);
    assertThat(log).containsExactly("last at 0");
  }

  private WorldClock clock(ClockMode mode) {
    return new WorldClock(mode, START, wallMicros::get);
  }

  private void note(String what, WorldClock clock) {
    log.add(what + " at " + Duration.between(START, clock.scheduler().now()).toSeconds());
  }

  private record Until(BooleanSupplier condition, boolean isOnClock) implements Wait {
    @Override
    public boolean isOver() {
      return condition.getAsBoolean();
    }
  }
}
