package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.time.Alarm;
import dev.createosemu.internal.time.Due;
import dev.createosemu.internal.time.Micros;
import dev.createosemu.internal.time.Scheduler;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Destroys each sandbox at the end of the lifetime that it was created with. */
public final class Expiry implements SandboxListener {
  private static final Duration WARNING = Duration.ofMinutes(1);
  private static final Duration RETRY = Duration.ofSeconds(1);

  private final Scheduler scheduler;
  private final Lifecycle lifecycle;
  private final Consumer<Sandbox> warn;
  private final Map<Sandbox, Countdown> countdowns = new HashMap<>();

  /** The warning is given at most once, and only to a running sandbox that asked for it. */
  public Expiry(Scheduler scheduler, Lifecycle lifecycle, Consumer<Sandbox> warn) {
    this.scheduler = scheduler;
    this.lifecycle = lifecycle;
    this.warn = warn;
  }

  @Override
  public void statusChanged(Sandbox sandbox, Status previous) {
    Instant expiresAt = sandbox.expiresAt();
    if (expiresAt != null) {
      countdowns.computeIfAbsent(sandbox, unused -> new Countdown(sandbox, expiresAt)).plan();
    }
  }

  /** One sandbox's countdown in a save. */
  public record Saved(boolean owesWarning, @Nullable Due next) {}

  public @Nullable Saved save(Sandbox sandbox) {
    Countdown countdown = countdowns.get(sandbox);
    return countdown == null ? null : new Saved(countdown.owesWarning, countdown.next.save());
  }

  public void restore(Sandbox sandbox, Saved saved) {
    var countdown = new Countdown(sandbox, Objects.requireNonNull(sandbox.expiresAt()));
    countdown.owesWarning = saved.owesWarning;
    countdown.next.restore(
        saved.next, countdown.warnsNext() ? countdown::giveWarning : countdown::expire);
    countdowns.put(sandbox, countdown);
  }

  private final class Countdown {
    private final Sandbox sandbox;
    private final Instant expiresAt;
    private final Alarm next = new Alarm(scheduler);
    private boolean owesWarning;

    Countdown(Sandbox sandbox, Instant expiresAt) {
      this.sandbox = sandbox;
      this.expiresAt = expiresAt;
      this.owesWarning = sandbox.wantsSigtermBeforeExpiry();
    }

    void plan() {
      if (sandbox.status().isEnded()) {
        next.cancel();
        countdowns.remove(sandbox);
      } else if (warnsNext()) {
        next.setAt(Micros.of(expiresAt.minus(WARNING)), this::giveWarning);
      } else {
        next.setAt(Micros.of(expiresAt), this::expire);
      }
    }

    private boolean warnsNext() {
      return owesWarning && sandbox.status() == Status.RUNNING;
    }

    private void giveWarning() {
      owesWarning = false;
      warn.accept(sandbox);
      plan();
    }

    private void expire() {
      if (sandbox.capturing || sandbox.forksCopying > 0) {
        next.setAfter(RETRY, this::expire);
      } else {
        lifecycle.destroy(sandbox);
        lifecycle.end(sandbox, Status.DESTROYED);
      }
    }
  }
}
