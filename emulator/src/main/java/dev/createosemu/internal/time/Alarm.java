package dev.createosemu.internal.time;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A slot for at most one pending event: setting it again replaces the earlier one. */
public final class Alarm {
  private final Scheduler scheduler;
  private Scheduler.@Nullable Event event;
  private long due = Micros.NEVER;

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
      event =
          scheduler.at(
              dueMicros,
              () -> {
                event = null;
                due = Micros.NEVER;
                action.run();
              });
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
}
