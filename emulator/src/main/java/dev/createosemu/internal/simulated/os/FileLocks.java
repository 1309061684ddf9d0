package dev.createosemu.internal.simulated.os;

import java.util.ArrayList;
import java.util.List;

/** A machine's advisory locks. Each lasts until its open file is closed in every process. */
final class FileLocks {
  private final List<Lock> locks = new ArrayList<>(0);

  boolean isAvailable(FileHandle file, boolean exclusive) {
    locks.removeIf(lock -> !lock.holder.isOpen());
    return locks.stream()
        .noneMatch(lock -> (exclusive || lock.exclusive) && lock.holder.isSameFile(file));
  }

  void add(FileHandle file, boolean exclusive) {
    locks.add(new Lock(file, exclusive));
  }

  void remove(FileHandle file) {
    locks.removeIf(lock -> lock.holder.equals(file));
  }

  private record Lock(FileHandle holder, boolean exclusive) {}
}
