package dev.createosemu.internal.platform.process;

import dev.createosemu.internal.platform.basics.Slots;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.sandbox.Connections;
import dev.createosemu.internal.time.Alarm;
import dev.createosemu.internal.time.Wait;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** A request that the agent holds open until something happens to a process, or time is up. */
final class HeldRequest {
  /**
   * A process that waits for input is not waiting on the clock, and another thread of the client
   * may be about to feed it. So the {@code auto} clock lets this long really pass before it jumps.
   */
  private static final Duration PATIENCE = Duration.ofMillis(500);

  private final ManagedProcess process;
  private final BooleanSupplier done;
  private final Slots slots;
  private final Connections connections;
  private final Wait wait;
  private final Alarm timeout;
  private final Alarm patience;
  private final boolean realTime;
  private final Runnable stopWaiting;
  private boolean timedOut;

  HeldRequest(
      WorldContext context,
      ManagedProcess process,
      BooleanSupplier done,
      Duration limit,
      Slots slots) {
    this.realTime = context.backend().runsInRealTime();
    this.process = process;
    this.done = done;
    this.slots = slots;
    this.connections = process.sandbox().connections();
    this.timeout = new Alarm(context.scheduler());
    this.patience = new Alarm(context.scheduler());
    this.wait = new Wait(connections.topic(), this::isOver, this::isOnClock).withTimeLimit();
    this.stopWaiting = process.job().noteWaiter();
    slots.take(process.sandbox().id());
    patience.setAfter(PATIENCE, wait::changed);
    timeout.setAfter(
        limit,
        () -> {
          if (!done.getAsBoolean()) {
            process.job().noteWaitRanOut(limit);
          }
          timedOut = !done.getAsBoolean();
          wait.changed();
        });
  }

  HeldRequest withoutPatience() {
    patience.cancel();
    return this;
  }

  Wait end() {
    return wait;
  }

  void release() {
    stopWaiting.run();
    timeout.cancel();
    patience.cancel();
    slots.release(process.sandbox().id());
  }

  boolean isCut() {
    return connections.areCut();
  }

  boolean isDoneInTime() {
    return !timedOut && done.getAsBoolean();
  }

  private boolean isOver() {
    return timedOut || isCut() || done.getAsBoolean();
  }

  private boolean isOnClock() {
    return process.job().isOnClock() || (!patience.isSet() && !realTime);
  }
}
