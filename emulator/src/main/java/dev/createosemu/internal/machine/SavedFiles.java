package dev.createosemu.internal.machine;

/**
 * A machine, a disk or a folder in a save. It never changes, and only the kind of back end that
 * made it can look inside. It comes with one hold, which whoever saved it must give up.
 */
public interface SavedFiles {
  /** Blocks, outside the world, until the copy has been taken; or fails with the reason. */
  default void await() {}
}
