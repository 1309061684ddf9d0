package dev.createosemu.internal.time;

import static dev.createosemu.testing.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.createosemu.ClockMode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;

class WorldClockTest {
  private static final Instant START = Instant.parse("2026-06-28T12:00:00Z");

  private static final DisconnectWatcher GONE =
      onGone -> {
        onGone.run();
        return () -> {};
      };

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

    assertThat(clock.await(until(() -> !log.isEmpty(), false), GONE)).isFalse();
    assertThat(log).isEmpty();
    assertThat(clock.await(until(() -> !log.isEmpty(), true), DisconnectWatcher.NONE)).isTrue();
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
                    until(() -> waiting.complete(true) && log.size() > 1, false),
                    DisconnectWatcher.NONE));
    waiting.join();

    clock.end(() -> note("last", clock));

    assertThatThrownBy(waiter::join).hasCauseInstanceOf(WorldEndedException.class);
    assertThat(log).containsExactly("last at 0");
  }

  @Test
  void waitThatSleptEarlyDoesNotSeeTheMiddleOfALaterRequest() {
    WorldClock clock = clock(ClockMode.MANUAL);
    var wait = Wait.until(new Topic(), () -> !log.isEmpty());
    clock.run(() -> clock.sleepEarly(wait));
    var comesToWait = new FutureTask<>(() -> clock.awaitBriefly(wait));
    var woken = new AtomicBoolean();

    clock.run(
        () -> {
          log.add("half done");
          wait.changed();
          new Thread(comesToWait).start();
          eventually(
              () -> {
                clock.giveWay();
                return comesToWait.isDone();
              });
          assertThat(comesToWait)
              .succeedsWithin(Duration.ZERO)
              .isInstanceOfSatisfying(
                  LongWait.class,
                  rest -> rest.onWake(DisconnectWatcher.NONE, () -> woken.set(true)));
          assertThat(woken).isFalse();
        });

    assertThat(woken).isTrue();
  }

  @Test
  void waitIsNotTestedUntilItsTopicChanges() {
    WorldClock clock = clock(ClockMode.MANUAL);
    var topic = new Topic();
    var tests = new Semaphore(0);
    BooleanSupplier isOver =
        () -> {
          tests.release();
          return !log.isEmpty();
        };
    var woken = new AtomicBoolean();
    LongWait waiting = clock.awaitBriefly(Wait.until(topic, isOver));
    waiting.onWake(DisconnectWatcher.NONE, () -> woken.set(true));
    tests.drainPermits();

    clock.run(new Topic()::changed);
    clock.advance(Duration.ofDays(1));
    assertThat(tests.availablePermits()).isZero();
    assertThat(woken).isFalse();

    clock.run(
        () -> {
          log.add("done");
          topic.changed();
        });
    assertThat(woken).isTrue();
    assertThat(waiting.end()).isTrue();
  }

  /** It would see the middle of an advance, and the manual clock's bytes would depend on luck. */
  @Test
  void waitBecomesLongWithoutEnteringTheWorld() {
    WorldClock clock = clock(ClockMode.MANUAL);
    var tested = new CompletableFuture<Boolean>();
    var waiter =
        CompletableFuture.supplyAsync(
            () -> clock.awaitBriefly(until(() -> tested.complete(true) && !log.isEmpty(), false)));
    tested.join();

    LongWait rest = clock.call(() -> waiter.orTimeout(1, TimeUnit.MINUTES).join());

    assertThat(rest).isNotNull();
  }

  @Test
  void timerFiresWithNoRequestInFlight() {
    var clock = new WorldClock(ClockMode.REAL, START);
    var fired = new CompletableFuture<Instant>();

    clock.run(
        () ->
            clock
                .scheduler()
                .at(
                    Micros.of(clock.scheduler().now()) + 1,
                    () -> fired.complete(clock.scheduler().now())));

    assertThat(fired.join()).isAfter(START);
  }

  @Test
  void sideOfTheWorldThatAThreadIsOnIsChecked() {
    WorldClock clock = clock(ClockMode.MANUAL);

    assertThatThrownBy(() -> clock.scheduler().soon(() -> {})).hasMessageContaining("inside");
    assertThatThrownBy(() -> clock.run(() -> clock.sitOut(START, DisconnectWatcher.NONE)))
        .hasMessageContaining("would shut all others out");
  }

  private WorldClock clock(ClockMode mode) {
    return new WorldClock(mode, START, wallMicros::get);
  }

  private void note(String what, WorldClock clock) {
    log.add(what + " at " + Duration.between(START, clock.scheduler().now()).toSeconds());
  }

  private static Wait until(BooleanSupplier condition, boolean isOnClock) {
    return new Wait(new Topic(), condition, () -> isOnClock);
  }
}
