package dev.createosemu.internal.machine;

import java.util.Optional;

/** The files that a machine had when it was destroyed. */
public interface LastFiles {
  /** Returns them for reading only, which does not block; or nothing if they have given way. */
  Optional<GuestFiles> open();

  /** Says that nobody will read them again. */
  void release();

  /** Returns nothing if they have given way. */
  default Optional<SavedFiles> save() {
    throw new CannotSaveException();
  }
}
