package dev.createosemu.internal.time;

import dev.createosemu.ClockMode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The way into a world: it lets one thread in at a time, and brings the scheduler up to the present
 * before that thread looks. Long work inside gives way to whoever waits to get in.
 *
 * <p>A long computation comes in slices. On the {@code manual} clock, the request that set it off
 * runs them all before it leaves, so the next request finds the same world each time. On the others
 * it goes on in the background, in real time, and the clock does not jump over it.
 */
public final class WorldClock {
  /** Most waits are over sooner, and need never give up their thread or watch their client. */
  static final long BRIEF_NANOS = 100_000_000;

  /** RFC 3339 has no later year. */
  private static final Instant LATEST = Instant.parse("9999-01-01T00:00:00Z");

  private static final long LONGEST_TURN_NANOS = 1_000_000;

  /** Fair, so that giving way works. Coming in may jump the queue, which is much quicker. */
  private final ReentrantLock lock = new ReentrantLock(true);

  private final Condition holdsEnded = lock.newCondition();
  private final ReentrantLock advancing = new ReentrantLock();
  private final Waiters waiters = new Waiters();
  private final WorldTimer timer = new WorldTimer(this::keepPace);
  private final WorldTimer reviews = new WorldTimer(this::reviewHeldJumps);
  private final JumpGate jumpGate;
  private final ClockMode mode;
  private final Scheduler scheduler;
  private final LongSupplier realMicros;
  private long turnStartedAt;
  private boolean pacing;
  private int holds;
  private volatile long visits;
  private volatile long offset;
  private volatile boolean ended;

  public WorldClock(ClockMode mode, Instant start) {
    this(mode, start, () -> System.nanoTime() / 1000);
  }

  WorldClock(ClockMode mode, Instant start, LongSupplier realMicros) {
    this.mode = mode;
    this.scheduler = new Scheduler(Micros.of(start), this::requireInside);
    this.realMicros = mode == ClockMode.MANUAL ? () -> 0 : realMicros;
    this.jumpGate = new JumpGate(mode == ClockMode.AUTO, this.realMicros);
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

  /** Fails unless this thread is inside the world, or is a guest process taking its turn. */
  public void requireInside() {
    if (!lock.isHeldByCurrentThread() && !Fiber.isCurrentThread()) {
      throw new IllegalStateException("this must be done inside the world");
    }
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

  /** Fills a new world from a save. No time passes meanwhile. */
  public void restore(Scheduler.Saved saved, Runnable fill) {
    acquire();
    try {
      scheduler.restore(saved);
      fill.run();
    } finally {
      offset = saved.now() - realMicros.getAsLong();
      leave();
    }
  }

  /** Counts how often the world has been entered. While that stands still, so does the world. */
  public long visits() {
    return visits;
  }

  /** As {@link #run}, for news that nobody needs once the world has ended. */
  public void report(Runnable news) {
    try {
      run(news);
    } catch (WorldEndedException ignored) {
      // Everything inside has ended with it.
    }
  }

  /** Moves time on, and returns once all that fell due has happened. */
  public void advance(Duration span) {
    if (span.isNegative()) {
      throw new IllegalArgumentException("the clock cannot go back, but was given " + span);
    }
    refuseGuestThread();
    advancing.lock();
    try {
      run(() -> advanceInside(span));
    } finally {
      advancing.unlock();
    }
  }

  /**
   * Makes {@link #advance} wait for slow work, so that a test finds its effect as if it took no
   * time.
   */
  public void holdAdvancesFor(Pending<?> work) {
    holds++;
    work.whenDone(
        () -> {
          holds--;
          holdsEnded.signalAll();
        });
  }

  JumpGate jumpGate() {
    return jumpGate;
  }

  /**
   * Blocks a request's thread for a moment, with the world open to others.
   *
   * @return null if the wait is over, and otherwise what is left of it
   */
  public @Nullable LongWait awaitBriefly(Wait wait) {
    if (lock.isHeldByCurrentThread()) {
      throw new IllegalStateException("a wait inside the world would shut all others out");
    }
    long end = System.nanoTime() + BRIEF_NANOS;
    LongWait rest = wait.earlySleep == null ? call(() -> jumpOrSleep(wait, end)) : wait.earlySleep;
    wait.earlySleep = null;
    while (rest != null && !wait.isSlow && rest.isReleasedWithin(end - System.nanoTime())) {
      rest = call(() -> jumpOrSleep(wait, end));
    }
    return rest;
  }

  /**
   * On the {@code manual} clock, begins a wait now, for a request that writes to its client before
   * it waits. Coming back in later, it could meet the middle of that client's next request.
   */
  public void sleepEarly(Wait wait) {
    requireInside();
    if (mode == ClockMode.MANUAL) {
      wait.earlySleep = jumpOrSleep(wait, System.nanoTime());
    }
  }

  /**
   * Blocks a thread, with the world open to others, until its wait is over.
   *
   * @return false if the client went away first
   */
  public boolean await(Wait wait, DisconnectWatcher client) {
    for (LongWait rest = awaitBriefly(wait); rest != null; rest = awaitBriefly(wait)) {
      var woken = new Semaphore(0);
      rest.onWake(client, woken::release);
      try {
        woken.acquire();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      if (!rest.end() || Thread.currentThread().isInterrupted()) {
        return false;
      }
    }
    return true;
  }

  /**
   * Blocks until work that was begun inside is done, and returns its result or throws its failure.
   */
  public <T> T await(Pending<T> work) {
    if (!work.isDone()) {
      var done = new Topic();
      run(() -> work.whenDone(done::changed));
      if (!await(Wait.until(done, work::isDone), DisconnectWatcher.NONE)) {
        throw new IllegalStateException("interrupted while waiting for a sandbox");
      }
    }
    return work.get();
  }

  /** Begins work inside, and waits outside for its result. */
  public <T> T complete(Supplier<Pending<T>> work) {
    return await(call(work));
  }

  /**
   * Blocks until a time on this clock, which does not jump for it.
   *
   * @return false if the client went away first
   */
  public boolean sitOut(Instant until, DisconnectWatcher client) {
    var alarm = new Alarm(scheduler);
    var wait = Wait.until(new Topic(), () -> !alarm.isSet());
    run(() -> alarm.setAt(Micros.of(until), wait::changed));
    try {
      return await(wait, client);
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
      do {
        scheduler.dropEvents();
        scheduler.runNext(scheduler.nowMicros());
      } while (scheduler.readySlice(false));
    } finally {
      timer.cancel();
      reviews.cancel();
      waiters.noteChangeOfAll();
      wakeWaiters();
      holdsEnded.signalAll();
      lock.unlock();
    }
  }

  private void advanceInside(Duration span) {
    if (span.compareTo(Duration.between(scheduler.now(), LATEST)) > 0) {
      throw new IllegalArgumentException("the clock cannot go past " + LATEST);
    }
    long target = scheduler.nowMicros() + Micros.of(span);
    awaitHolds();
    while (scheduler.nowMicros() < target) {
      stepToward(target);
      awaitHolds();
    }
  }

  private void awaitHolds() {
    while (holds > 0) {
      requireAlive();
      wakeWaiters();
      holdsEnded.awaitUninterruptibly();
    }
  }

  boolean mayJump(BooleanSupplier onlyTimeIsAwaited) {
    return mode == ClockMode.AUTO
        && scheduler.nextDue() < Micros.of(LATEST)
        && onlyTimeIsAwaited.getAsBoolean();
  }

  /** Returns the latest time that the clock may jump to for a wait, or 0 if it may not jump. */
  private long jumpLimitFor(Wait wait) {
    if (!mayJump(wait.isOnClock)) {
      return 0;
    }
    long present = present();
    long limit = jumpGate.limitFor(wait, present);
    return limit > present ? limit : 0;
  }

  private void reviewHeldJumps() {
    // It takes its turn, so that no client is given up on whose request is waiting to get in.
    lock.lock();
    try {
      long now = realMicros.getAsLong();
      jumpGate.noteStall(reviews.overdueAt(now));
      reviews.noteVisit(now);
      run(jumpGate::review);
    } finally {
      lock.unlock();
    }
  }

  /** Runs one slice of a computation, or if there is none jumps to the next event. */
  private void stepToward(long target) {
    if (!scheduler.readySlice(false)) {
      long jumped = offset + Math.max(0, Math.min(target, scheduler.nextDue()) - present());
      offset = jumped;
    }
    catchUp();
    giveWay();
  }

  private void keepPace() {
    run(
        () -> {
          timer.noteVisit(realMicros.getAsLong());
          if (!pacing) {
            pacing = true;
            try {
              while (scheduler.readySlice(false)) {
                catchUp();
                giveWay();
              }
            } finally {
              pacing = false;
            }
          }
        });
  }

  /** Lets in whoever waits. Long work inside calls it at points where the world is whole. */
  public void giveWay() {
    if (System.nanoTime() - turnStartedAt > LONGEST_TURN_NANOS && lock.getHoldCount() == 1) {
      // A stream that woke in mid-advance would make the manual clock's bytes a matter of luck.
      if (mode != ClockMode.MANUAL) {
        wakeWaiters();
      }
      if (lock.hasQueuedThreads()) {
        lock.unlock();
        lock.lock();
      }
      turnStartedAt = System.nanoTime();
    }
    requireAlive();
  }

  private @Nullable LongWait jumpOrSleep(Wait wait, long lastJumpAt) {
    while (!wait.isOver()) {
      long limit = jumpLimitFor(wait);
      boolean jumps = limit != 0;
      if (!jumps || System.nanoTime() - lastJumpAt > 0) {
        var rest = new LongWait(this, wait);
        waiters.add(wait, rest::release);
        if (jumps) {
          // It wakes at once, and has only paused to look for its client.
          wait.changed();
        }
        return rest;
      }
      stepToward(limit);
    }
    return null;
  }

  private void wakeWaiters() {
    waiters.release(this::mayGoOn).forEach(Runnable::run);
  }

  private boolean mayGoOn(Wait wait) {
    return ended || wait.isOver() || jumpLimitFor(wait) != 0;
  }

  /** Runs what is ready, and then what has fallen due by the time that this took. */
  private void catchUp() {
    runUntil(scheduler.nowMicros());
    runUntil(present());
  }

  private void runUntil(long time) {
    boolean more = true;
    while (more && !ended) {
      more = scheduler.runNext(time);
    }
  }

  private long present() {
    return realMicros.getAsLong() + offset;
  }

  private void acquire() {
    if (!lock.tryLock()) {
      lock.lock();
    }
    turnStartedAt = System.nanoTime();
  }

  private void enter() {
    refuseGuestThread();
    acquire();
    long earlier = visits;
    visits = earlier + 1;
    boolean entered = false;
    try {
      runUntil(present());
      requireAlive();
      entered = true;
    } finally {
      if (!entered) {
        leave();
      }
    }
  }

  private void leave() {
    try {
      runUntil(scheduler.nowMicros());
      while (mode == ClockMode.MANUAL && !ended && scheduler.readySlice(true)) {
        catchUp();
        giveWay();
      }
    } finally {
      List<Runnable> wakes = List.of();
      try {
        jumpGate.releaseFreed(present());
        wakes = waiters.release(this::mayGoOn);
        planNextVisit();
      } finally {
        lock.unlock();
        // Woken any sooner, each would only take a thread to wait for the lock.
        wakes.forEach(Runnable::run);
      }
    }
  }

  private void planNextVisit() {
    if (jumpGate.holdsAny() && !ended) {
      long now = realMicros.getAsLong();
      reviews.visitAround(now + JumpGate.REVIEW_MICROS, now);
    }
    if (mode == ClockMode.MANUAL || ended || pacing) {
      return;
    }
    if (scheduler.isComputing()) {
      timer.visitAtOnce(realMicros.getAsLong());
    } else if (scheduler.nextDue() < Micros.NEVER) {
      timer.visitAround(scheduler.nextDue() - offset, realMicros.getAsLong());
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
}
