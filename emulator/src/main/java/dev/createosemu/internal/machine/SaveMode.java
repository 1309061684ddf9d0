package dev.createosemu.internal.machine;

/** How files that lie outside the JVM, and go on changing there, are kept. */
public enum SaveMode {
  /** As they are now. */
  COPY,
  /** By where they lie, which costs nothing. A restart finds them as they were at the stop. */
  IN_PLACE
}
