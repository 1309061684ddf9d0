package dev.createosemu.internal.docker.store;

import dev.createosemu.internal.machine.BackendException;
import dev.createosemu.internal.machine.SharedFolder;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One world's part of the store. Each folder is removed when its last user lets go. Thread-safe.
 */
public final class Store {
  /** Names are short, since a mount's options name every layer. */
  private static final AtomicLong LAST_NUMBER = new AtomicLong();

  private final Keeper keeper;
  private final Set<String> names = ConcurrentHashMap.newKeySet();

  public Store(Keeper keeper) {
    this.keeper = keeper;
  }

  /** Returns one that has one user. The keeper makes it when it is first used. */
  public Folder newFolder() {
    return newFolder(null);
  }

  /** Removes them all. No container of the world may be left. */
  public void close() {
    keeper.discard(names);
    names.clear();
  }

  Folder newFolder(@Nullable Folder needed) {
    return new Folder(needed == null ? null : needed.retain());
  }

  Keeper keeper() {
    return keeper;
  }

  /** A layer, a disk or a checkpoint. */
  public final class Folder implements SharedFolder {
    private final String name = Long.toString(LAST_NUMBER.incrementAndGet(), Character.MAX_RADIX);
    private final AtomicInteger users = new AtomicInteger(1);
    private final AtomicInteger storeNumber = new AtomicInteger();
    private final @Nullable Folder needed;

    private Folder(@Nullable Folder needed) {
      this.needed = needed;
      names.add(name);
    }

    Folder retain() {
      users.incrementAndGet();
      return this;
    }

    @Override
    public void discard() {
      if (users.decrementAndGet() == 0 && names.remove(name)) {
        keeper.discard(List.of(name));
        if (needed != null) {
          needed.discard();
        }
      }
    }

    /** Fails if it is lost, so that an empty one never passes for it. */
    String name() {
      int present = keeper.running().storeNumber();
      if (storeNumber.updateAndGet(first -> first == 0 ? present : first) != present) {
        throw new BackendException(
            "its files were lost when the keeper container died; make it again, or reset");
      }
      return name;
    }
  }
}
