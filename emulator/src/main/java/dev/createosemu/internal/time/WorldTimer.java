package dev.createosemu.internal.time;

import java.lang.System.Logger.Level;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Visits a world when something falls due in it and no request does. All worlds share one timer, so
 * an idle world has no thread. It is used under the world's lock.
 */
final class WorldTimer {
  /** Each visit wakes two threads, so events that crowd, as heartbeats do, are taken in batches. */
  private static final long LEAST_GAP_MICROS = 10_000;

  private final Runnable visit;
  private @Nullable ScheduledFuture<?> planned;
  private long plannedFor = Micros.NEVER;
  private long restsUntil = Long.MIN_VALUE;

  WorldTimer(Runnable visit) {
    this.visit = visit;
  }

  /** Makes sure of a visit at about a real time. One that comes too early does no harm. */
  void visitAround(long realDue, long realNow) {
    visitBy(Math.max(realDue, restsUntil), realNow);
  }

  void visitAtOnce(long realNow) {
    visitBy(realNow, realNow);
  }

  /** Returns how long ago the next visit was to come, or 0. */
  long overdueAt(long realNow) {
    return realNow - Math.min(realNow, plannedFor);
  }

  void noteVisit(long realNow) {
    cancel();
    restsUntil = realNow + LEAST_GAP_MICROS;
  }

  void cancel() {
    if (planned != null) {
      planned.cancel(false);
      planned = null;
    }
    plannedFor = Micros.NEVER;
  }

  private void visitBy(long realDue, long realNow) {
    if (realDue < plannedFor) {
      cancel();
      plannedFor = realDue;
      planned =
          Threads.TIMER.schedule(
              () -> Threads.VISITORS.execute(this::visit),
              realDue - realNow,
              TimeUnit.MICROSECONDS);
    }
  }

  private void visit() {
    try {
      visit.run();
    } catch (WorldEndedException nothingLeftToDo) {
      // It ended while this thread waited for its turn.
    } catch (RuntimeException bug) {
      System.getLogger(WorldTimer.class.getName()).log(Level.ERROR, "a timer failed", bug);
    }
  }

  private static final class Threads {
    static final Executor VISITORS = Daemons.pool("createos-clock");
    static final ScheduledThreadPoolExecutor TIMER =
        new ScheduledThreadPoolExecutor(1, Daemons.named("createos-timer"));

    static {
      TIMER.setRemoveOnCancelPolicy(true);
      TIMER.setKeepAliveTime(1, TimeUnit.MINUTES);
      TIMER.allowCoreThreadTimeOut(true);
    }
  }
}
