package dev.createosemu.internal.platform.process;

import dev.createosemu.internal.platform.Ground;
import dev.createosemu.internal.platform.Slots;
import dev.createosemu.internal.time.Alarm;
import dev.createosemu.internal.time.Micros;
import dev.createosemu.internal.time.Wait;
import dev.createosemu.internal.time.WorldClock;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** A request that the agent holds open until something happens to a process, or time is up. */
final class HeldRequest implements Wait {
  /**
   * A process that waits for input is not waiting on the clock, and another thread of the client
   * may be about to feed it. So the {@code auto} clock lets this long really pass before it jumps.
   */
  private static final long PATIENCE_MICROS = Micros.SECOND / 2;

  private final Ground ground;
  private final ManagedProcess process;
  private final BooleanSupplier done;
  private final Slots slots;
  private final Alarm timeout;
  private final int stopsAtStart;
  private long mayJumpFrom;
  private boolean timedOut;

  HeldRequest(
      Ground ground, ManagedProcess process, BooleanSupplier done, Duration limit, Slots slots) {
    this.ground = ground;
    this.process = process;
    this.done = done;
    this.slots = slots;
    this.timeout = new Alarm(ground.scheduler());
    this.stopsAtStart = process.sandbox().stops();
    this.mayJumpFrom = ground.scheduler().nowMicros() + PATIENCE_MICROS;
    slots.take(process.sandbox().id());
    timeout.setAfter(limit, () -> timedOut = !done.getAsBoolean());
  }

  HeldRequest alwaysOnClock() {
    mayJumpFrom = 0;
    return this;
  }

  WorldClock clock() {
    return ground.clock();
  }

  boolean isCut() {
    return process.sandbox().stops() != stopsAtStart;
  }

  boolean isDoneInTime() {
    return !timedOut && done.getAsBoolean();
  }

  void release() {
    timeout.cancel();
    slots.release(process.sandbox().id());
  }

  @Override
  public boolean isOver() {
    return timedOut || isCut() || done.getAsBoolean();
  }

  @Override
  public boolean isOnClock() {
    return process.job().isOnClock() || ground.scheduler().nowMicros() >= mayJumpFrom;
  }
}
