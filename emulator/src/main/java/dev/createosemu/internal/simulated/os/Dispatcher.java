package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.time.Alarm;
import dev.createosemu.internal.time.Due;
import dev.createosemu.internal.time.Fiber;
import dev.createosemu.internal.time.Micros;
import dev.createosemu.internal.time.Scheduler;
import dev.createosemu.internal.time.Stopwatch;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A machine's monotonic clock and its blocked processes. After anything has happened it tests their
 * conditions again, so pipes, files and children need no wait queues of their own.
 */
final class Dispatcher {
  private final Scheduler scheduler;
  private final List<Blocked> blocked = new ArrayList<>(0);
  private final Alarm nextDeadline;
  private final Stopwatch uptime;
  private final Runnable onChange;
  private boolean scanQueued;

  Dispatcher(Scheduler scheduler, long uptimeMicros, Runnable onChange) {
    this.onChange = onChange;
    this.scheduler = scheduler;
    this.nextDeadline = new Alarm(scheduler);
    this.uptime = new Stopwatch(scheduler);
    uptime.set(uptimeMicros);
  }

  /** A fiber that waits for a condition, or until an uptime of its tree. */
  record Blocked(GuestProcess process, Fiber fiber, BooleanSupplier condition, long deadline) {}

  long uptime() {
    return uptime.micros();
  }

  record Saved(long uptime, boolean frozen, @Nullable Due nextDeadline) {}

  Saved save() {
    return new Saved(uptime(), isFrozen(), nextDeadline.save());
  }

  void restore(Saved saved) {
    uptime.set(saved.uptime);
    nextDeadline.reserve(saved.nextDeadline);
    if (!saved.frozen) {
      thaw();
    }
  }

  boolean isFrozen() {
    return !uptime.isRunning();
  }

  void freeze() {
    uptime.stop();
    nextDeadline.cancel();
  }

  void thaw() {
    uptime.start();
    poke();
  }

  void add(Blocked waiting) {
    blocked.add(waiting);
    poke();
  }

  /** Notes that some condition may have come true. */
  void poke() {
    onChange.run();
    if (!scanQueued && !blocked.isEmpty()) {
      scanQueued = true;
      scheduler.soon(this::scan);
    }
  }

  private void scan() {
    scanQueued = false;
    long earliest = Micros.NEVER;
    for (var each = blocked.iterator(); each.hasNext(); ) {
      Blocked waiting = each.next();
      long left = waiting.deadline - waiting.process.tree().uptime();
      boolean mayRun = uptime.isRunning() && !waiting.process.isStopped();
      if (waiting.process.hasEnded()
          || (mayRun && (left <= 0 || waiting.condition.getAsBoolean()))) {
        each.remove();
        waiting.fiber.wake();
      } else if (mayRun && waiting.deadline < Micros.NEVER) {
        earliest = Math.min(earliest, uptime() + left);
      }
    }
    long due = uptime.timeAt(earliest);
    if (due != nextDeadline.due()) {
      nextDeadline.setAt(due, this::scan);
    }
  }
}
