package dev.createosemu.internal.docker.store;

import dev.createosemu.internal.docker.agent.Message;
import dev.createosemu.internal.docker.engine.Engine;
import dev.createosemu.internal.machine.BackendException;
import dev.createosemu.internal.machine.SaveMode;
import dev.createosemu.internal.machine.SavedFiles;
import dev.createosemu.internal.machine.SharedFolder;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One world's part of the store. Each folder is removed when its last user lets go. Thread-safe.
 */
public final class Store {
  /**
   * Names are short, since a mount's options name every layer. A state's volume has those of
   * earlier runs, so they start anywhere.
   */
  private static final AtomicLong LAST_NUMBER =
      new AtomicLong(ThreadLocalRandom.current().nextLong(1L << 51));

  private final Keeper keeper;
  private final Map<String, Folder> folders = new ConcurrentHashMap<>();

  public Store(Keeper keeper) {
    this.keeper = keeper;
  }

  /** Returns one that has one user. The keeper makes it when it is first used. */
  public Folder newFolder() {
    return newFolder(null);
  }

  /** Returns a disk with the saved files, and one user. */
  public Folder restore(SavedDisk saved) {
    return saved.inPlace() ? adopt(saved.folder(), null) : copyOf(adopt(saved.folder(), null));
  }

  /** Lets go of them all. No container of the world may be left. */
  public synchronized void close() {
    keeper.discard(List.copyOf(folders.keySet()));
    folders.clear();
  }

  Folder newFolder(@Nullable Folder needed) {
    return adopt(
        new Name(Long.toString(LAST_NUMBER.incrementAndGet(), Character.MAX_RADIX), 0), needed);
  }

  /** Adds a user to this world's hold on a folder. */
  synchronized Folder adopt(Name name, @Nullable Folder needed) {
    Folder known = folders.get(name.name);
    return known == null
        ? new Folder(name, needed == null ? null : needed.retain())
        : known.retain();
  }

  /** It takes over one use of the source, until the copy is done. */
  private Folder copyOf(Folder source) {
    Folder copy = newFolder().retain();
    copy.filled =
        source
            .filled
            .thenRunAsync(
                () ->
                    keeper.call(
                        "copy a disk",
                        Message.of("copy")
                            .with("source", source.name())
                            .with("target", copy.checkedName())),
                Engine.THREADS)
            .whenComplete(
                (done, failure) -> {
                  source.discard();
                  copy.discard();
                });
    return copy;
  }

  /**
   * A folder in a save.
   *
   * @param storeNumber see {@link Keeper.Running}; 0 until the folder is first used
   */
  public record Name(String name, int storeNumber) {}

  Keeper keeper() {
    return keeper;
  }

  /** A layer, a disk or a checkpoint. */
  public final class Folder implements SharedFolder {
    private final String name;
    private int users = 1;
    private final AtomicInteger storeNumber;
    private final @Nullable Folder needed;

    /** Ends when the copy that it is has been taken. */
    private volatile CompletableFuture<?> filled = CompletableFuture.completedFuture(true);

    private Folder(Name name, @Nullable Folder needed) {
      this.name = name.name;
      this.storeNumber = new AtomicInteger(name.storeNumber);
      this.needed = needed;
      folders.put(this.name, this);
      keeper.hold(List.of(this.name));
    }

    public Name saved() {
      return new Name(name, storeNumber.get());
    }

    @Override
    public SavedFiles save(SaveMode mode) {
      Folder kept = mode == SaveMode.IN_PLACE ? retain() : copyOf(retain());
      keeper.hold(List.of(kept.name));
      kept.discard();
      return new SavedDisk(
          kept.filled.thenApply(done -> kept.saved()), kept.name, mode == SaveMode.IN_PLACE);
    }

    Folder retain() {
      synchronized (Store.this) {
        users++;
      }
      return this;
    }

    @Override
    public void discard() {
      synchronized (Store.this) {
        if (--users == 0 && folders.remove(name, this)) {
          keeper.discard(List.of(name));
          if (needed != null) {
            needed.discard();
          }
        }
      }
    }

    /** Fails if it is lost, so that an empty one never passes for it. */
    String name() {
      InStore.join(filled);
      return checkedName();
    }

    private String checkedName() {
      int present = keeper.running().storeNumber();
      if (storeNumber.updateAndGet(first -> first == 0 ? present : first) != present) {
        throw new BackendException(
            "its files were lost when the keeper container died; make it again, or reset");
      }
      return name;
    }
  }
}
