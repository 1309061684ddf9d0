package dev.createosemu.internal.machine;

/** A root disk that machines can boot from. Only the back end that made it can look inside. */
public interface DiskImage {
  /** Returns the size that it would have on the service. */
  long sizeBytes();

  /** Says that no further machine will boot from it. Those that have are unharmed. */
  void release();

  default SavedFiles save() {
    throw new CannotSaveException();
  }
}
