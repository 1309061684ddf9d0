package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.time.Alarm;
import dev.createosemu.internal.time.Due;
import dev.createosemu.internal.time.Micros;
import dev.createosemu.internal.time.Scheduler;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The operator's job that destroys sandboxes which have been running for too long. */
public final class MaxAge implements SandboxListener {
  private static final Duration RETRY = Duration.ofSeconds(1);

  private final Scheduler scheduler;
  private final Lifecycle lifecycle;
  private final @Nullable Duration maxAge;
  private final Map<Sandbox, Alarm> alarms = new HashMap<>();

  /** Without an age, it does nothing. */
  public MaxAge(Scheduler scheduler, Lifecycle lifecycle, @Nullable Duration maxAge) {
    this.scheduler = scheduler;
    this.lifecycle = lifecycle;
    this.maxAge = maxAge;
  }

  @Override
  public void statusChanged(Sandbox sandbox, Status previous) {
    Optional.ofNullable(alarms.remove(sandbox)).ifPresent(Alarm::cancel);
    restore(sandbox, null);
  }

  public @Nullable Due save(Sandbox sandbox) {
    Alarm alarm = alarms.get(sandbox);
    return alarm == null ? null : alarm.save();
  }

  /** Works the time out anew, since the setting may have changed. */
  public void restore(Sandbox sandbox, @Nullable Due saved) {
    if (maxAge != null && sandbox.status() == Status.RUNNING) {
      long end =
          Micros.of(Objects.requireNonNull(sandbox.milestones().runningAt())) + Micros.of(maxAge);
      long retry =
          saved == null ? 0 : Math.min(saved.micros(), scheduler.nowMicros() + Micros.of(RETRY));
      var alarm = new Alarm(scheduler);
      alarms.put(sandbox, alarm);
      alarm.reserve(saved);
      alarm.setAt(Math.max(end, retry), () -> expire(sandbox, alarm));
    }
  }

  private void expire(Sandbox sandbox, Alarm alarm) {
    if (sandbox.capturing) {
      alarm.setAfter(RETRY, () -> expire(sandbox, alarm));
    } else {
      lifecycle.end(sandbox, Status.DESTROYED);
    }
  }
}
