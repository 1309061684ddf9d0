package dev.createosemu.internal.guest.fs;

/** The system call errors that the guest can meet, in the C library's words. */
public enum Errno {
  EPERM("Operation not permitted"),
  ENOENT("No such file or directory"),
  ESRCH("No such process"),
  EIO("Input/output error"),
  ENXIO("No such device or address"),
  E2BIG("Argument list too long"),
  ENOEXEC("Exec format error"),
  EBADF("Bad file descriptor"),
  EACCES("Permission denied"),
  EBUSY("Device or resource busy"),
  EEXIST("File exists"),
  EXDEV("Invalid cross-device link"),
  ENOTDIR("Not a directory"),
  EISDIR("Is a directory"),
  EINVAL("Invalid argument"),
  EMFILE("Too many open files"),
  ENOTTY("Inappropriate ioctl for device"),
  EFBIG("File too large"),
  ENOSPC("No space left on device"),
  ESPIPE("Illegal seek"),
  EPIPE("Broken pipe"),
  ENAMETOOLONG("File name too long"),
  ENOTEMPTY("Directory not empty"),
  ELOOP("Too many levels of symbolic links"),
  EADDRINUSE("Address already in use"),
  EADDRNOTAVAIL("Cannot assign requested address"),
  ENETUNREACH("Network is unreachable"),
  ETIMEDOUT("Connection timed out"),
  EOPNOTSUPP("Operation not supported"),
  ECONNREFUSED("Connection refused");

  private final String description;

  Errno(String description) {
    this.description = description;
  }

  public String description() {
    return description;
  }

  public OsException exception() {
    return new OsException(this);
  }
}
