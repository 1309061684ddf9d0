package dev.createosemu.internal.machine;

/** A directory as it once was. It lasts as long as its machine, and goes with it into copies. */
public interface SavedFolder {
  /** Says that a machine has no more use for it. */
  void releaseIn(Machine machine);
}
