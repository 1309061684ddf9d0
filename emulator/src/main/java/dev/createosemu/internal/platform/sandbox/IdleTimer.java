package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.resources.Meter;
import dev.createosemu.internal.resources.Ticks;
import dev.createosemu.internal.time.Alarm;
import dev.createosemu.internal.time.Due;
import dev.createosemu.internal.time.Micros;
import dev.createosemu.internal.time.Scheduler;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Idle auto-pause for one sandbox. The service sweeps all sandboxes every minute; this wakes only
 * at the sweeps that could pause this one.
 */
public final class IdleTimer {
  static final long SWEEP_MICROS = 60 * Micros.SECOND;

  /** This much traffic spares a sandbox for one sweep. */
  private static final long BUSY_BYTES = 24_576;

  private final Scheduler scheduler;
  private final Meter meter;
  private final Alarm nextSweep;
  private @Nullable Duration limit;
  private @Nullable Watch watch;
  private long lastActivity;
  private long bytesAtLastActivity;

  IdleTimer(Scheduler scheduler, Meter meter) {
    this.scheduler = scheduler;
    this.meter = meter;
    this.nextSweep = new Alarm(scheduler);
  }

  /** Returns how long it may be idle, or null if auto-pause is off. */
  public @Nullable Duration limit() {
    return limit;
  }

  /** Returns from when a sweep may pause it, or null if it is not running or auto-pause is off. */
  public @Nullable Instant deadline() {
    return limit == null || watch == null ? null : Micros.toInstant(lastActivity).plus(limit);
  }

  /** Returns when half of the time until {@link #deadline} has passed. */
  Optional<Instant> halfway() {
    return Optional.ofNullable(deadline())
        .map(end -> end.minus(Objects.requireNonNull(limit).dividedBy(2)));
  }

  /** Counts a call as activity, but as on the service only while auto-pause is on. */
  public void touch() {
    if (limit != null && watch != null) {
      restart();
    }
  }

  record Saved(
      @Nullable Duration limit,
      long lastActivity,
      long bytesAtLastActivity,
      @Nullable Due nextSweep) {}

  Saved save() {
    return new Saved(limit, lastActivity, bytesAtLastActivity, nextSweep.save());
  }

  /** Comes before {@link #start}. */
  void restore(Saved saved) {
    limit = saved.limit;
    lastActivity = saved.lastActivity;
    bytesAtLastActivity = saved.bytesAtLastActivity;
    nextSweep.reserve(saved.nextSweep);
  }

  static void requireValid(@Nullable Long seconds) {
    if (seconds != null && (seconds < 60 || seconds > 86_400)) {
      throw Refusal.invalid("auto_pause_after_seconds must be between 60 and 86400");
    }
  }

  void setLimit(@Nullable Long seconds) {
    limit = seconds == null ? null : Duration.ofSeconds(seconds);
    schedule();
  }

  void start(Ticks sweeps, Runnable onIdle) {
    watch = new Watch(sweeps, onIdle);
    schedule();
  }

  void stop() {
    watch = null;
    schedule();
  }

  void restart() {
    lastActivity = scheduler.nowMicros();
    bytesAtLastActivity = meter.totals().total();
    schedule();
  }

  private void schedule() {
    Watch current = watch;
    if (limit == null || current == null) {
      nextSweep.cancel();
    } else {
      long earliest = Math.max(scheduler.nowMicros(), lastActivity + Micros.of(limit));
      nextSweep.setAt(current.sweeps.after(earliest), () -> sweep(current));
    }
  }

  private void sweep(Watch current) {
    long atLastSweep = meter.totalsBefore(scheduler.nowMicros() - SWEEP_MICROS).total();
    long moved = meter.totals().total() - Math.max(atLastSweep, bytesAtLastActivity);
    schedule();
    if (moved < BUSY_BYTES) {
      current.onIdle.run();
    }
  }

  private record Watch(Ticks sweeps, Runnable onIdle) {}
}
