package dev.createosemu.internal.machine;

/** Something of a world has no form that a save could keep. */
public final class CannotSaveException extends IllegalStateException {
  public CannotSaveException() {
    this("what is recorded or replayed follows one history");
  }

  public CannotSaveException(String reason) {
    super("this world cannot be saved: " + reason);
  }
}
