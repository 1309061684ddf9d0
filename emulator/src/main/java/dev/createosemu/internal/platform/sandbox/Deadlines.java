package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.time.ClientActivity;
import dev.createosemu.internal.time.Micros;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** What the passing of time does to one sandbox, as the {@code auto} clock needs to know it. */
public final class Deadlines implements ClientActivity.Subject {
  private final Sandbox sandbox;
  private final WorldContext context;

  Deadlines(Sandbox sandbox, WorldContext context) {
    this.sandbox = sandbox;
    this.context = context;
  }

  /** Returns the first time at which this running sandbox may be paused or destroyed unasked. */
  public Optional<Instant> earliest() {
    Instant since = Objects.requireNonNull(sandbox.milestones().runningAt());
    return Stream.of(
            Optional.ofNullable(sandbox.idleTimer().deadline()),
            Optional.ofNullable(sandbox.expiresAt()),
            context.settings().maxSandboxAge().map(since::plus))
        .flatMap(Optional::stream)
        .min(Instant::compareTo);
  }

  /** Time taken from a lifetime or a guest's timer is gone, but work gives idle time back. */
  @Override
  public long spareUntil() {
    boolean isRunningOut =
        sandbox.origin().lifetime() != null
            || context.settings().maxSandboxAge().isPresent()
            || hasTimers();
    return isRunningOut ? 0 : sandbox.idleTimer().halfway().map(Micros::of).orElse(Micros.NEVER);
  }

  @Override
  public boolean hasEnded() {
    return sandbox.status().isEnded();
  }

  @Override
  public boolean invitesPolls() {
    return (sandbox.status().isTransitional() && sandbox.status() != Status.CREATING)
        || sandbox.capturing
        || (!sandbox.connections().awaitedPorts().isEmpty() && hasTimers());
  }

  @Override
  public boolean pollsForInput() {
    // A client that polls is waiting for something else.
    return sandbox.hasLiveMachine() && sandbox.machine().pollsForInput() && !invitesPolls();
  }

  @Override
  public boolean runsInRealTime() {
    return context.backend().runsInRealTime();
  }

  private boolean hasTimers() {
    return sandbox.hasLiveMachine() && sandbox.machine().isOnClock();
  }
}
