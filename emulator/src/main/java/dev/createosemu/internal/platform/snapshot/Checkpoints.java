package dev.createosemu.internal.platform.snapshot;

import dev.createosemu.internal.guest.fs.BudgetExceededException;
import dev.createosemu.internal.guest.fs.Bytes;
import dev.createosemu.internal.guest.fs.Errno;
import dev.createosemu.internal.guest.fs.Node;
import dev.createosemu.internal.guest.fs.OsException;
import dev.createosemu.internal.guest.fs.SavedTree;
import dev.createosemu.internal.platform.Ground;
import dev.createosemu.internal.platform.Refusal;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.sandbox.SandboxListener;
import dev.createosemu.internal.platform.sandbox.Status;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Each sandbox's directory checkpoints, which go with its files into forks and snapshots. */
public final class Checkpoints implements SandboxListener {
  private static final int MOST_PER_DIRECTORY = 128;
  private static final int MOST_DEPTH = 31;

  private final Ground ground;
  private final Map<Sandbox, Store> stores = new HashMap<>();

  public Checkpoints(Ground ground) {
    this.ground = ground;
  }

  /**
   * One sandbox's checkpoints.
   *
   * @param heads for each directory that has ever had one, the one last created or restored
   */
  private record Store(Map<String, Checkpoint> byId, Map<String, Checkpoint> heads) {
    Store copy() {
      return new Store(new LinkedHashMap<>(byId), new HashMap<>(heads));
    }
  }

  public Checkpoint create(Sandbox sandbox, String sentPath, String sentName) {
    String path = CheckpointChecks.normalizedPath(sentPath);
    String name = CheckpointChecks.trimmedName(sentName);
    sandbox.idleTimer().touch();
    CheckpointChecks.requireUnprotected(path);
    Store store = storeOf(sandbox);
    if (store.heads.keySet().stream()
        .anyMatch(other -> !other.equals(path) && CheckpointChecks.overlap(other, path))) {
      throw Refusal.conflict("checkpoint directory overlaps another managed directory");
    }
    Node directory = CheckpointChecks.directory(sandbox.machine(), path);
    Checkpoint parent = store.heads.get(path);
    if (parent == null) {
      CheckpointChecks.requireIdle(sandbox.machine(), path, directory);
    }
    CheckpointChecks.requirePlainFiles(directory);
    if (parent != null) {
      requireRoomAfter(parent, store);
      CheckpointChecks.requireIdle(sandbox.machine(), path, directory);
    }
    var checkpoint =
        new Checkpoint(
            "cp_" + ground.ids().token(16),
            path,
            name,
            parent == null ? null : parent.id(),
            ground.now(),
            parent == null ? 1 : parent.depth() + 1,
            SavedTree.of(directory));
    store.byId.put(checkpoint.id(), checkpoint);
    store.heads.put(path, checkpoint);
    return checkpoint;
  }

  public List<Checkpoint> list(Sandbox sandbox) {
    sandbox.idleTimer().touch();
    return List.copyOf(storeOf(sandbox).byId.values());
  }

  public Checkpoint restore(Sandbox sandbox, String id) {
    Checkpoint checkpoint = get(sandbox, id);
    try {
      Node directory = recreated(sandbox, checkpoint.path());
      CheckpointChecks.requireIdle(sandbox.machine(), checkpoint.path(), directory);
      checkpoint.content().restoreInto(directory);
    } catch (OsException e) {
      throw e.errno() == Errno.ENOSPC
          ? Refusal.Kind.OUT_OF_STORAGE.because("not enough sandbox disk space")
          : Refusal.Kind.INTERNAL.because("checkpoint operation could not complete");
    } catch (BudgetExceededException e) {
      throw Refusal.Kind.OUT_OF_STORAGE.because(String.valueOf(e.getMessage()));
    }
    storeOf(sandbox).heads.put(checkpoint.path(), checkpoint);
    sandbox.machine().poke();
    return checkpoint;
  }

  public void delete(Sandbox sandbox, String id) {
    storeOf(sandbox).byId.remove(get(sandbox, id).id());
  }

  @Override
  public void copied(Sandbox source, Sandbox copy, boolean withMemory) {
    Store store = stores.get(source);
    if (store != null) {
      stores.put(copy, store.copy());
    }
  }

  @Override
  public void statusChanged(Sandbox sandbox, Status previous) {
    if (sandbox.status().isFinal()) {
      stores.remove(sandbox);
    }
  }

  private Checkpoint get(Sandbox sandbox, String id) {
    sandbox.idleTimer().touch();
    Checkpoint checkpoint = storeOf(sandbox).byId.get(id);
    if (checkpoint == null) {
      throw Refusal.notFound("checkpoint not found");
    }
    return checkpoint;
  }

  private Store storeOf(Sandbox sandbox) {
    return stores.computeIfAbsent(
        sandbox, unused -> new Store(new LinkedHashMap<>(), new HashMap<>()));
  }

  /** On the service the directory is a mount point, and outlasts an {@code rm -r}. */
  private static Node recreated(Sandbox sandbox, String path) {
    sandbox.machine().fileSystem().asRoot().makeDirectories(Bytes.fromText(path));
    return CheckpointChecks.directory(sandbox.machine(), path);
  }

  private static void requireRoomAfter(Checkpoint parent, Store store) {
    long count =
        store.byId.values().stream().filter(each -> each.path().equals(parent.path())).count();
    if (count >= MOST_PER_DIRECTORY || parent.depth() >= MOST_DEPTH) {
      throw Refusal.conflict("checkpoint layer limit reached");
    }
  }
}
