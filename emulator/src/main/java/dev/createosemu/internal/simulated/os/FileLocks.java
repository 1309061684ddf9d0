package dev.createosemu.internal.simulated.os;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A machine's advisory locks. Each lasts until its open file is closed in every process. */
final class FileLocks {
  private final List<Lock> locks = new ArrayList<>(0);

  enum Kind {
    SHARED,
    EXCLUSIVE
  }

  boolean isAvailable(FileHandle file, boolean exclusive) {
    locks.removeIf(lock -> !lock.holder.isOpen());
    return locks.stream()
        .noneMatch(
            lock -> (exclusive || lock.kind == Kind.EXCLUSIVE) && lock.holder.isSameFile(file));
  }

  void add(FileHandle file, Kind kind) {
    locks.add(new Lock(file, kind));
  }

  @Nullable Kind kindHeldBy(Handle file) {
    return locks.stream()
        .filter(lock -> lock.holder.equals(file))
        .map(Lock::kind)
        .findAny()
        .orElse(null);
  }

  void remove(FileHandle file) {
    locks.removeIf(lock -> lock.holder.equals(file));
  }

  private record Lock(FileHandle holder, Kind kind) {}
}
