package dev.createosemu.internal.platform.snapshot;

import dev.createosemu.internal.machine.BackendException;
import dev.createosemu.internal.machine.BudgetExceededException;
import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.GuestFiles;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.machine.SavedFolder;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.sandbox.SandboxListener;
import dev.createosemu.internal.platform.sandbox.Status;
import dev.createosemu.internal.resources.Footprint;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.time.Pending;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Each sandbox's directory checkpoints, which go with its files into forks and snapshots. */
public final class Checkpoints implements SandboxListener {
  private static final int MOST_PER_DIRECTORY = 128;
  private static final int MOST_DEPTH = 31;

  private final WorldContext context;
  private final Map<Sandbox, Store> stores = new HashMap<>();
  private final Set<Sandbox> busy = new HashSet<>();

  public Checkpoints(WorldContext context) {
    this.context = context;
  }

  /**
   * One sandbox's checkpoints.
   *
   * @param heads for each directory that has ever had one, the one last created or restored
   */
  private record Store(Map<String, Checkpoint> byId, Map<String, Head> heads) {
    Store copy() {
      return new Store(new LinkedHashMap<>(byId), new HashMap<>(heads));
    }
  }

  /** Without the content, which must not outlast the checkpoint's deletion. */
  record Head(String id, String path, int depth) {
    static Head of(Checkpoint checkpoint) {
      return new Head(checkpoint.id(), checkpoint.path(), checkpoint.depth());
    }
  }

  public Pending<Checkpoint> create(Sandbox sandbox, String sentPath, String sentName) {
    String path = CheckpointChecks.normalizedPath(sentPath);
    String name = CheckpointChecks.trimmedName(sentName);
    beginCall(sandbox);
    CheckpointChecks.requireUnprotected(path);
    Store store = storeOf(sandbox);
    if (store.heads.keySet().stream()
        .anyMatch(other -> !other.equals(path) && Paths.overlap(other, path))) {
      throw Refusal.conflict("checkpoint directory overlaps another managed directory");
    }
    context.live().requireRoom(Footprint.CHECKPOINT.bytes());
    Head parent = store.heads.get(path);
    boolean hasRoom = parent == null || hasRoomAfter(parent, store);
    return alone(sandbox, files -> save(files, path, parent == null, hasRoom))
        .map(
            content -> {
              var checkpoint =
                  new Checkpoint(
                      "cp_" + context.ids().token(16),
                      path,
                      name,
                      parent == null ? null : parent.id(),
                      context.now(),
                      parent == null ? 1 : parent.depth() + 1,
                      content);
              store.byId.put(checkpoint.id(), checkpoint);
              store.heads.put(path, Head.of(checkpoint));
              count(store);
              return checkpoint;
            });
  }

  public List<Checkpoint> list(Sandbox sandbox) {
    beginCall(sandbox);
    return List.copyOf(storeOf(sandbox).byId.values());
  }

  public Pending<Checkpoint> restore(Sandbox sandbox, String id) {
    Checkpoint checkpoint = get(sandbox, id);
    Store store = storeOf(sandbox);
    return alone(sandbox, files -> restore(files, checkpoint))
        .map(
            restored -> {
              store.heads.put(restored.path(), Head.of(restored));
              return restored;
            });
  }

  /** On the service the directory is a mount point, and outlasts an {@code rm -r}. */
  private static Checkpoint restore(GuestFiles files, Checkpoint checkpoint) {
    files.makeDirectories(Bytes.fromText(checkpoint.path()));
    CheckpointChecks.requireIdle(CheckpointChecks.survey(files, checkpoint.path()));
    files.restore(Bytes.fromText(checkpoint.path()), checkpoint.content());
    return checkpoint;
  }

  public void delete(Sandbox sandbox, String id) {
    get(sandbox, id).content().releaseIn(sandbox.machine());
    storeOf(sandbox).byId.remove(id);
    count(storeOf(sandbox));
  }

  @Override
  public void copied(Sandbox source, Sandbox copy, boolean withMemory) {
    Store store = stores.get(source);
    if (store != null) {
      stores.put(copy, store.copy());
      count(storeOf(copy));
    }
  }

  @Override
  public void statusChanged(Sandbox sandbox, Status previous) {
    if (sandbox.status().isFinal()) {
      Optional.ofNullable(stores.remove(sandbox)).ifPresent(context.live()::release);
    }
  }

  /** One sandbox's checkpoints in a save. */
  public record Saved(List<Checkpoint> byId, List<Head> heads) {}

  public @Nullable Saved save(Sandbox sandbox) {
    Store store = stores.get(sandbox);
    return store == null
        ? null
        : new Saved(List.copyOf(store.byId.values()), List.copyOf(store.heads.values()));
  }

  public void restore(Sandbox sandbox, Saved saved) {
    Store store = storeOf(sandbox);
    saved.byId.forEach(each -> store.byId.put(each.id(), each));
    saved.heads.forEach(each -> store.heads.put(each.path, each));
    count(store);
  }

  private void count(Store store) {
    context
        .live()
        .note(store, Footprint.CHECKPOINT.times(Math.max(store.byId.size(), store.heads.size())));
  }

  private void beginCall(Sandbox sandbox) {
    sandbox.idleTimer().touch();
    if (busy.contains(sandbox)) {
      throw CheckpointChecks.busy();
    }
  }

  /** Has the sandbox's other checkpoint calls refused until the work is done. */
  private <T> Pending<T> alone(Sandbox sandbox, Function<GuestFiles, T> work) {
    Pending<T> pending =
        sandbox.machine().withFilesAlongside(files -> inWords(() -> work.apply(files)));
    busy.add(sandbox);
    pending.whenDone(() -> busy.remove(sandbox));
    return pending;
  }

  private Checkpoint get(Sandbox sandbox, String id) {
    beginCall(sandbox);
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

  private static SavedFolder save(GuestFiles files, String path, boolean isFirst, boolean hasRoom) {
    GuestFiles.Survey survey = CheckpointChecks.survey(files, path);
    if (isFirst) {
      CheckpointChecks.requireIdle(survey);
    }
    CheckpointChecks.requirePlainFiles(survey);
    if (!hasRoom) {
      throw Refusal.conflict("checkpoint layer limit reached");
    }
    CheckpointChecks.requireIdle(survey);
    return files.save(Bytes.fromText(path));
  }

  private static <T> T inWords(Supplier<T> work) {
    try {
      return work.get();
    } catch (OsException e) {
      throw e.errno() == Errno.ENOSPC
          ? Refusal.Kind.OUT_OF_STORAGE.because("not enough sandbox disk space")
          : Refusal.Kind.INTERNAL.because("checkpoint operation could not complete");
    } catch (BackendException e) {
      throw Refusal.Kind.INTERNAL.because(
          "checkpoint operation could not complete: " + e.getMessage());
    } catch (BudgetExceededException e) {
      throw Refusal.Kind.OUT_OF_STORAGE.because(String.valueOf(e.getMessage()));
    }
  }

  private static boolean hasRoomAfter(Head parent, Store store) {
    long count =
        store.byId.values().stream().filter(each -> each.path().equals(parent.path())).count();
    return count < MOST_PER_DIRECTORY && parent.depth() < MOST_DEPTH;
  }
}
