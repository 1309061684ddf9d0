package dev.createosemu.internal.guest.fs;

/** What a directory entry is. */
public enum FileType {
  REGULAR,
  DIRECTORY,
  SYMLINK,
  FIFO,
  DEVICE
}
