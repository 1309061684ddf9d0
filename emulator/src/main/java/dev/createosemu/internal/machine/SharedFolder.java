package dev.createosemu.internal.machine;

/** Files that belong to no machine. */
public interface SharedFolder {
  /** What it stands for. */
  enum Kind {
    BUCKET,
    /** What {@code RUN --mount} lays over an image. */
    SCRATCH
  }

  /** A folder in one machine. */
  interface Mounted {
    void unmount();
  }

  /** Removes its files. It must be mounted nowhere. */
  void discard();

  default SavedFiles save(SaveMode mode) {
    throw new CannotSaveException();
  }
}
