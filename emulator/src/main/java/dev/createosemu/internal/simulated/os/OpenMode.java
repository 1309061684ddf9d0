package dev.createosemu.internal.simulated.os;

/** How a file is opened. The last four create a missing file, with mode 666 less the umask. */
public enum OpenMode {
  READ,
  /** Empties an existing file first. */
  TRUNCATE,
  APPEND,
  READ_WRITE,
  /** Fails with {@code EEXIST} if there is such a file. */
  CREATE_NEW;

  boolean reads() {
    return this == READ || this == READ_WRITE;
  }

  boolean writes() {
    return this != READ;
  }
}
