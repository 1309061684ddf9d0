package dev.createosemu.internal.time;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A slot for at most one pending event: setting it again replaces the earlier one. */
public final class Alarm {
  private final Scheduler scheduler;
  private Scheduler.@Nullable Event event;
  private long due = Micros.NEVER;
  private @Nullable Due reserved;

  public Alarm(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  public void setAfter(Duration delay, Runnable action) {
    setAt(scheduler.nowMicros() + Micros.of(delay), action);
  }

  public void setAt(long dueMicros, Runnable action) {
    cancel();
    if (dueMicros < Micros.NEVER) {
      due = dueMicros;
      Runnable ring =
          () -> {
            event = null;
            due = Micros.NEVER;
            action.run();
          };
      if (reserved != null && reserved.micros() == dueMicros) {
        event = scheduler.at(reserved, ring);
        reserved = null;
      } else {
        event = scheduler.at(dueMicros, ring);
      }
    }
  }

  /** Returns when it rings, or {@link Micros#NEVER}. */
  public long due() {
    return due;
  }

  public boolean isSet() {
    return event != null;
  }

  public void cancel() {
    if (event != null) {
      event.cancel();
      event = null;
      due = Micros.NEVER;
    }
  }

  public @Nullable Due save() {
    return event == null ? null : event.save();
  }

  /** Sets it as it was saved. */
  public void restore(@Nullable Due saved, Runnable action) {
    if (saved != null) {
      reserve(saved);
      setAt(saved.micros(), action);
    }
  }

  /** Keeps its saved place in the order, for an owner that works the time out anew. */
  public void reserve(@Nullable Due saved) {
    reserved = saved;
  }
}
