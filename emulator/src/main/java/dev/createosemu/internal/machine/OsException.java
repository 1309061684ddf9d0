package dev.createosemu.internal.machine;

/** A failed system call. Scripts meet these all the time, so it carries no stack trace. */
public final class OsException extends RuntimeException {
  private final Errno errno;

  OsException(Errno errno) {
    super(errno.description(), null, false, false);
    this.errno = errno;
  }

  public Errno errno() {
    return errno;
  }

  /** Returns the C library's words for the error. */
  public String reason() {
    return errno.description();
  }
}
