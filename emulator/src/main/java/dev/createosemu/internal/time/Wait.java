package dev.createosemu.internal.time;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** What a request waits for. It costs nothing until its topic, or it itself, has changed. */
public final class Wait {
  final Topic topic;
  final BooleanSupplier isOver;
  final BooleanSupplier isOnClock;
  @Nullable Waiters asleepIn;

  /** A sleep that has begun before its request came to wait. */
  @Nullable LongWait earlySleep;

  /** Whether its last sleep was long, as those of an idle stream all are. */
  boolean isSlow;

  /**
   * Makes a wait, for one request. Both conditions are tested inside the world.
   *
   * @param isOnClock whether only time stands in the way, so that the {@code auto} clock may jump
   */
  public Wait(Topic topic, BooleanSupplier isOver, BooleanSupplier isOnClock) {
    this.topic = topic;
    this.isOver = isOver;
    this.isOnClock = isOnClock;
  }

  /** Returns a wait for which the clock never jumps. */
  public static Wait until(Topic topic, BooleanSupplier isOver) {
    return new Wait(topic, isOver, () -> false);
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
