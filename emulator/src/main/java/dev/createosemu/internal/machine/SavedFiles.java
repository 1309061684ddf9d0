package dev.createosemu.internal.machine;

/**
 * A machine, a disk or a folder in a save. It never changes, and only the kind of back end that
 * made it can look inside.
 */
public interface SavedFiles {
  /** Blocks, outside the world, until the copy has been taken; or fails with the reason. */
  default void await() {}

  /** Says that it will not be restored again. What has been is unharmed. */
  default void release() {}
}
