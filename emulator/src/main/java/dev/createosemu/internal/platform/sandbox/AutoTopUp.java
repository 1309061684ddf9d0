package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.time.Alarm;
import dev.createosemu.internal.time.Due;
import dev.createosemu.internal.time.Micros;
import dev.createosemu.internal.time.Scheduler;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Buys more bandwidth for running sandboxes whose quota is nearly used up. */
public final class AutoTopUp implements SandboxListener {
  private static final long LOW_BYTES = 500L << 20;
  private static final long TOP_UP_BYTES = 1L << 30;
  private static final long MICROS_BETWEEN_ATTEMPTS = 30 * Micros.SECOND;

  private final Scheduler scheduler;
  private final Map<Sandbox, Alarm> alarms = new HashMap<>();
  private final boolean isOn;

  /** By user id. */
  private final SortedMap<String, Long> nextAttempts = new TreeMap<>();

  public AutoTopUp(Scheduler scheduler, boolean isOn) {
    this.scheduler = scheduler;
    this.isOn = isOn;
  }

  @Override
  public void statusChanged(Sandbox sandbox, Status previous) {
    Alarm earlier = alarms.remove(sandbox);
    if (earlier != null) {
      earlier.cancel();
    }
    restore(sandbox, null);
  }

  public SortedMap<String, Long> save() {
    return new TreeMap<>(nextAttempts);
  }

  public @Nullable Due save(Sandbox sandbox) {
    Alarm alarm = alarms.get(sandbox);
    return alarm == null ? null : alarm.save();
  }

  public void restore(SortedMap<String, Long> saved) {
    nextAttempts.putAll(saved);
  }

  public void restore(Sandbox sandbox, @Nullable Due saved) {
    if (isOn && sandbox.status() == Status.RUNNING) {
      var alarm = new Alarm(scheduler);
      alarms.put(sandbox, alarm);
      sandbox.meter().onChange(() -> schedule(sandbox));
      schedule(sandbox);
      alarm.restore(saved, () -> attempt(sandbox));
    }
  }

  private void schedule(Sandbox sandbox) {
    Alarm alarm = alarms.get(sandbox);
    if (alarm != null) {
      long low = sandbox.meter().whenRemainingFallsBelow(LOW_BYTES);
      alarm.setAt(Math.max(low, nextAttempt(sandbox)), () -> attempt(sandbox));
    }
  }

  private void attempt(Sandbox sandbox) {
    long now = scheduler.nowMicros();
    if (now >= nextAttempt(sandbox) && sandbox.meter().remaining() < LOW_BYTES) {
      nextAttempts.put(sandbox.owner().userId(), now + MICROS_BETWEEN_ATTEMPTS);
      if (sandbox.owner().hasCredit()) {
        sandbox.addQuota(TOP_UP_BYTES);
      }
    }
    schedule(sandbox);
  }

  private long nextAttempt(Sandbox sandbox) {
    return nextAttempts.getOrDefault(sandbox.owner().userId(), 0L);
  }
}
