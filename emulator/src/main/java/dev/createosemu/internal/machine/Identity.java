package dev.createosemu.internal.machine;

import java.util.List;

/** Whom a process acts as, or who owns a file. Only a process has further groups. */
public record Identity(int uid, int gid, List<Integer> furtherGroups) {
  public static final Identity ROOT = new Identity(0, 0);

  public Identity(int uid, int gid) {
    this(uid, gid, List.of());
  }

  public boolean isInGroup(int group) {
    return group == gid || furtherGroups.contains(group);
  }

  public boolean isRoot() {
    return uid == 0;
  }
}
