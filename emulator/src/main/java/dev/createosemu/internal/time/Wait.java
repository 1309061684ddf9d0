package dev.createosemu.internal.time;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** What a request waits for. It costs nothing until its topic, or it itself, has changed. */
public final class Wait {
  final Topic topic;
  private final BooleanSupplier condition;
  final BooleanSupplier isOnClock;
  @Nullable Waiters asleepIn;

  /** A sleep that has begun before its request came to wait. */
  @Nullable LongWait earlySleep;

  /** Whether its last sleep was long, as those of an idle stream all are. */
  boolean isSlow;

  /** Of the sandbox that it is about, if there is one. */
  @Nullable ClientActivity activity;

  boolean hasTimeLimit;

  /** For how much real time its jumps have been held. */
  long heldMicros;

  private long mostHeldMicros = Micros.NEVER;

  /**
   * Makes a wait, for one request. Both conditions are tested inside the world.
   *
   * @param isOnClock whether only time stands in the way, so that the {@code auto} clock may jump
   */
  public Wait(Topic topic, BooleanSupplier isOver, BooleanSupplier isOnClock) {
    this.topic = topic;
    this.condition = isOver;
    this.isOnClock = isOnClock;
  }

  /** Returns a wait for which the clock never jumps. */
  public static Wait until(Topic topic, BooleanSupplier isOver) {
    return new Wait(topic, isOver, () -> false);
  }

  /** Returns a wait that jumps while a condition holds, unless it is held for too long. */
  static Wait forAWhile(BooleanSupplier waiting, long mostHeldMicros) {
    var wait = new Wait(new Topic(), () -> !waiting.getAsBoolean(), waiting);
    wait.mostHeldMicros = mostHeldMicros;
    return wait;
  }

  /** Says that its request times out, so that a jump for another would take time from it. */
  public Wait withTimeLimit() {
    hasTimeLimit = true;
    return this;
  }

  boolean isOver() {
    return heldMicros >= mostHeldMicros || condition.getAsBoolean();
  }

  /** Says, inside the world, that nobody waits for it any more. */
  public void cancel() {
    if (asleepIn != null) {
      asleepIn.remove(this);
    }
  }

  /** Has it tested again, after something that concerns no other wait on its topic. */
  public void changed() {
    if (asleepIn != null) {
      asleepIn.noteChange(this);
    }
  }
}
