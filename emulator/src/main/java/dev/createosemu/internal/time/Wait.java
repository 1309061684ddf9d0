package dev.createosemu.internal.time;

/** What a request waits for. Both methods are called under the world's lock, and often. */
public interface Wait {
  boolean isOver();

  /** Whether only time stands in the way, so that the {@code auto} clock may jump. */
  boolean isOnClock();
}
