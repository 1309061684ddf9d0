package dev.createosemu.internal.time;

/** Thrown to a caller whose world was reset or closed. */
public final class WorldEndedException extends IllegalStateException {
  WorldEndedException() {
    super("the emulator was reset or closed");
  }
}
