package dev.createosemu.internal.simulated.fs;

import dev.createosemu.internal.machine.FileType;
import java.time.Instant;

/**
 * A file's metadata.
 *
 * @param mode the twelve permission bits, without the type
 * @param allocatedBytes disk space taken, in whole 4 KiB blocks; holes take none
 */
public record Stat(
    Node node,
    FileType type,
    int mode,
    int uid,
    int gid,
    int links,
    long size,
    long allocatedBytes,
    Instant modified) {
  public boolean isDirectory() {
    return type == FileType.DIRECTORY;
  }

  public boolean isRegular() {
    return type == FileType.REGULAR;
  }

  public boolean isSymlink() {
    return type == FileType.SYMLINK;
  }

  public int inode() {
    return node.number();
  }

  /** Whether both are the same file, under whatever names. */
  public boolean isSameFile(Stat other) {
    return node.equals(other.node);
  }
}
