package dev.createosemu.internal.machine;

/** Whom a process acts as. */
public record Identity(int uid, int gid) {
  public static final Identity ROOT = new Identity(0, 0);

  public boolean isRoot() {
    return uid == 0;
  }
}
