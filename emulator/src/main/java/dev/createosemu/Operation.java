package dev.createosemu;

/** Work that the service does after it has answered, and that a {@link Fault} can spoil or slow. */
public enum Operation {
  /** Fails back to {@code running}. A stall ends as {@code failed} after 15 minutes. */
  PAUSE,
  /** Fails back to {@code paused}. A stall ends the same way after 15 minutes. */
  RESUME,
  /** The copy becomes {@code failed}: at once, or after 15 minutes of a stall. */
  FORK,
  /** The template becomes {@code failed}: at its start, or after 10 minutes of a stall. */
  BUILD,
  /** The mount is {@code failed}, or stays {@code pending}. It is tried again every 30 seconds. */
  MOUNT,
  /** The snapshot becomes {@code failed}: after its capture, or after an hour of a stall. */
  SNAPSHOT
}
