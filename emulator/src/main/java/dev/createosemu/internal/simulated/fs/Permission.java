package dev.createosemu.internal.simulated.fs;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.Identity;

/** What may be done with a file. For a directory, {@link #EXECUTE} means passing through it. */
public enum Permission {
  READ(4),
  WRITE(2),
  EXECUTE(1);

  private final int bit;

  Permission(int bit) {
    this.bit = bit;
  }

  public boolean isGranted(Identity who, Node node) {
    if (who.isRoot()) {
      return this != EXECUTE || node.isDirectory() || (node.inode().mode() & 0111) != 0;
    }
    Inode inode = node.inode();
    int shift = who.uid() == inode.uid() ? 6 : who.isInGroup(inode.gid()) ? 3 : 0;
    return ((inode.mode() >> shift) & bit) != 0;
  }

  public void require(Identity who, Node node) {
    if (!isGranted(who, node)) {
      throw Errno.EACCES.exception();
    }
  }
}
