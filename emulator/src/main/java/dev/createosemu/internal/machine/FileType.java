package dev.createosemu.internal.machine;

/** What a directory entry is. */
public enum FileType {
  REGULAR,
  DIRECTORY,
  SYMLINK,
  FIFO,
  DEVICE
}
