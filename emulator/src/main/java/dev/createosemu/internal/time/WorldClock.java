package dev.createosemu.internal.time;

import dev.createosemu.ClockMode;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * The way into a world: it lets one thread in at a time, and brings the scheduler up to the present
 * before that thread looks. Nothing can be seen except through here, so no timer thread is needed.
 */
public final class WorldClock {
  /** RFC 3339 has no later year. */
  private static final Instant LATEST = Instant.parse("9999-01-01T00:00:00Z");

  /** How often, in real time, a waiting request checks that its client is still there. */
  private static final long PATROL_MICROS = 100_000;

  private final ReentrantLock lock = new ReentrantLock();
  private final Set<Waiter> waiters = new LinkedHashSet<>();
  private final ClockMode mode;
  private final Scheduler scheduler;
  private final LongSupplier realMicros;
  private volatile long offset;
  private volatile boolean ended;

  public WorldClock(ClockMode mode, Instant start) {
    this(mode, start, () -> System.nanoTime() / 1000);
  }

  WorldClock(ClockMode mode, Instant start, LongSupplier realMicros) {
    this.mode = mode;
    this.scheduler = new Scheduler(Micros.of(start));
    this.realMicros = mode == ClockMode.MANUAL ? () -> 0 : realMicros;
    this.offset = Micros.of(start) - this.realMicros.getAsLong();
  }

  public ClockMode mode() {
    return mode;
  }

  public Scheduler scheduler() {
    return scheduler;
  }

  /** Returns the present without entering the world, where events may still be due. */
  public Instant peek() {
    return Micros.toInstant(present());
  }

  /** Does something at one instant, and returns once all that it set off there has happened. */
  public <T> T call(Supplier<T> action) {
    enter();
    try {
      return action.get();
    } finally {
      leave();
    }
  }

  public void run(Runnable action) {
    enter();
    try {
      action.run();
    } finally {
      leave();
    }
  }

  /** Moves time on, and returns once all that fell due has happened. */
  public void advance(Duration span) {
    if (span.isNegative()) {
      throw new IllegalArgumentException("the clock cannot go back, but was given " + span);
    }
    run(
        () -> {
          if (span.compareTo(Duration.between(scheduler.now(), LATEST)) > 0) {
            throw new IllegalArgumentException("the clock cannot go past " + LATEST);
          }
          jumpTo(scheduler.nowMicros() + Micros.of(span));
        });
  }

  /** In {@code auto} mode, jumps from event to event while a condition holds. */
  void skipWhile(BooleanSupplier waiting) {
    while (mode == ClockMode.AUTO && waiting.getAsBoolean() && hasReachableEvent()) {
      jumpTo(scheduler.nextDue());
    }
  }

  /**
   * Blocks a request's thread, with the world open to others, until its wait is over.
   *
   * @return false if the client went away first
   */
  public boolean await(Wait wait, BooleanSupplier clientGone) {
    enter();
    var waiter = new Waiter(wait, lock.newCondition());
    waiters.add(waiter);
    try {
      long nextPatrol = System.nanoTime() / 1000 + PATROL_MICROS;
      while (!wait.isOver()) {
        if (System.nanoTime() / 1000 >= nextPatrol) {
          if (clientGone.getAsBoolean()) {
            return false;
          }
          nextPatrol = System.nanoTime() / 1000 + PATROL_MICROS;
        }
        passTime(waiter);
      }
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    } finally {
      waiters.remove(waiter);
      leave();
    }
  }

  /**
   * Blocks until a time on this clock, which does not jump for it.
   *
   * @return false if the client went away first
   */
  public boolean sitOut(Instant until, BooleanSupplier clientGone) {
    var alarm = new Alarm(scheduler);
    run(() -> alarm.setAt(Micros.of(until), () -> {}));
    try {
      return await(
          new Wait() {
            @Override
            public boolean isOver() {
              return !alarm.isSet();
            }

            @Override
            public boolean isOnClock() {
              return false;
            }
          },
          clientGone);
    } finally {
      run(alarm::cancel);
    }
  }

  /** Runs the world's last action, and ends every wait with a {@link WorldEndedException}. */
  public void end(Runnable lastAction) {
    refuseGuestThread();
    // Set before locking, so that a long advance gives the lock up.
    ended = true;
    lock.lock();
    try {
      lastAction.run();
      scheduler.dropEvents();
      scheduler.runNext(scheduler.nowMicros());
      waiters.forEach(waiter -> waiter.wakeUp.signal());
    } finally {
      lock.unlock();
    }
  }

  private void passTime(Waiter waiter) throws InterruptedException {
    if (mayJumpFor(waiter)) {
      jumpTo(scheduler.nextDue());
      signalWaiters();
      if (lock.hasQueuedThreads()) {
        waiter.sleep(50);
      }
    } else {
      waiter.keptTime = isTimekeeper(waiter) ? scheduler.nextDue() : Micros.NEVER;
      waiter.sleep(Math.min(PATROL_MICROS, waiter.keptTime - present()));
    }
    requireAlive();
    if (catchUp(present())) {
      signalWaiters();
    }
  }

  private boolean mayJumpFor(Waiter waiter) {
    return mode == ClockMode.AUTO && hasReachableEvent() && waiter.wait.isOnClock();
  }

  private boolean hasReachableEvent() {
    return scheduler.nextDue() < Micros.of(LATEST);
  }

  /** One waiter wakes for the next event on behalf of all. */
  private boolean isTimekeeper(Waiter waiter) {
    return mode != ClockMode.MANUAL && waiters.iterator().next() == waiter;
  }

  private void signalWaiters() {
    for (Waiter waiter : waiters) {
      if (waiter.wait.isOver()
          || mayJumpFor(waiter)
          || (isTimekeeper(waiter) && scheduler.nextDue() < waiter.keptTime)) {
        waiter.wakeUp.signal();
      }
    }
  }

  private void jumpTo(long target) {
    long jumped = offset + Math.max(0, target - scheduler.nowMicros());
    offset = jumped;
    catchUp(target);
    requireAlive();
  }

  private boolean catchUp(long target) {
    boolean ranEvents = false;
    while (!ended && scheduler.runNext(target)) {
      ranEvents = true;
    }
    return ranEvents;
  }

  private long present() {
    return realMicros.getAsLong() + offset;
  }

  private void enter() {
    refuseGuestThread();
    lock.lock();
    boolean entered = false;
    try {
      catchUp(present());
      requireAlive();
      entered = true;
    } finally {
      if (!entered) {
        lock.unlock();
      }
    }
  }

  private void leave() {
    try {
      catchUp(scheduler.nowMicros());
      signalWaiters();
    } finally {
      lock.unlock();
    }
  }

  private void requireAlive() {
    if (ended) {
      throw new WorldEndedException();
    }
  }

  private static void refuseGuestThread() {
    if (Fiber.isCurrentThread()) {
      throw new IllegalStateException(
          "a stub cannot call the emulator, which waits while the stub runs");
    }
  }

  private static final class Waiter {
    final Wait wait;
    final Condition wakeUp;
    long keptTime = Micros.NEVER;

    Waiter(Wait wait, Condition wakeUp) {
      this.wait = wait;
      this.wakeUp = wakeUp;
    }

    @SuppressWarnings("WaitNotInLoop") // The loop is in WorldClock.await.
    void sleep(long micros) throws InterruptedException {
      wakeUp.await(micros, TimeUnit.MICROSECONDS);
    }
  }
}
