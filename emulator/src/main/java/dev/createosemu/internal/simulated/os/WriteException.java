package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.Errno;

/**
 * Buffered output failed. It is no {@code OsException}, so that it is not blamed on an input file.
 */
public final class WriteException extends RuntimeException {
  private final Errno errno;

  WriteException(Errno errno) {
    super(errno.description(), null, false, false);
    this.errno = errno;
  }

  public String reason() {
    return errno.description();
  }
}
