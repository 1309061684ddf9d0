package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.time.Scheduler;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** The operator's job that destroys sandboxes which have been running for too long. */
public final class MaxAge implements SandboxListener {
  private final Scheduler scheduler;
  private final Lifecycle lifecycle;
  private final Duration maxAge;
  private final Map<Sandbox, Scheduler.Event> pending = new HashMap<>();

  public MaxAge(Scheduler scheduler, Lifecycle lifecycle, Duration maxAge) {
    this.scheduler = scheduler;
    this.lifecycle = lifecycle;
    this.maxAge = maxAge;
  }

  @Override
  public void statusChanged(Sandbox sandbox, Status previous) {
    Scheduler.Event earlier = pending.remove(sandbox);
    if (earlier != null) {
      earlier.cancel();
    }
    if (sandbox.status() == Status.RUNNING) {
      Instant since = Objects.requireNonNull(sandbox.milestones().runningAt());
      expireAfter(maxAge.minus(Duration.between(since, scheduler.now())), sandbox);
    }
  }

  private void expireAfter(Duration delay, Sandbox sandbox) {
    pending.put(sandbox, scheduler.after(delay, () -> expire(sandbox)));
  }

  private void expire(Sandbox sandbox) {
    if (sandbox.capturing) {
      expireAfter(Duration.ofSeconds(1), sandbox);
    } else {
      lifecycle.end(sandbox, Status.DESTROYED);
    }
  }
}
