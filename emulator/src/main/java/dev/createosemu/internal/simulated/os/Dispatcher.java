package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.time.Alarm;
import dev.createosemu.internal.time.Due;
import dev.createosemu.internal.time.Fiber;
import dev.createosemu.internal.time.Micros;
import dev.createosemu.internal.time.Scheduler;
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
  private final Runnable onChange;
  private boolean frozen = true;
  private boolean scanQueued;
  private long uptimeAtFreeze;
  private long origin;

  Dispatcher(Scheduler scheduler, long uptime, Runnable onChange) {
    this.onChange = onChange;
    this.scheduler = scheduler;
    this.nextDeadline = new Alarm(scheduler);
    this.uptimeAtFreeze = uptime;
  }

  /** A fiber that waits for a condition, or until an uptime of its tree. */
  record Blocked(GuestProcess process, Fiber fiber, BooleanSupplier condition, long deadline) {}

  long uptime() {
    return frozen ? uptimeAtFreeze : scheduler.nowMicros() - origin;
  }

  record Saved(long uptime, boolean frozen, @Nullable Due nextDeadline) {}

  Saved save() {
    return new Saved(uptime(), frozen, nextDeadline.save());
  }

  void restore(Saved saved) {
    uptimeAtFreeze = saved.uptime;
    nextDeadline.reserve(saved.nextDeadline);
    if (!saved.frozen) {
      thaw();
    }
  }

  boolean isFrozen() {
    return frozen;
  }

  void freeze() {
    uptimeAtFreeze = uptime();
    frozen = true;
    nextDeadline.cancel();
  }

  void thaw() {
    origin = scheduler.nowMicros() - uptimeAtFreeze;
    frozen = false;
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
      boolean mayRun = !frozen && !waiting.process.isStopped();
      if (waiting.process.hasEnded()
          || (mayRun && (left <= 0 || waiting.condition.getAsBoolean()))) {
        each.remove();
        waiting.fiber.wake();
      } else if (mayRun && waiting.deadline < Micros.NEVER) {
        earliest = Math.min(earliest, uptime() + left);
      }
    }
    long due = earliest >= Micros.NEVER ? Micros.NEVER : origin + earliest;
    if (due != nextDeadline.due()) {
      nextDeadline.setAt(due, this::scan);
    }
  }
}
