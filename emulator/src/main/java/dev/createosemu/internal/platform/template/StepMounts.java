package dev.createosemu.internal.platform.template;

import dev.createosemu.internal.machine.Backend;
import dev.createosemu.internal.machine.FileType;
import dev.createosemu.internal.machine.GuestFiles;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.machine.SharedFolder;
import dev.createosemu.internal.time.Pending;
import dev.createosemu.internal.time.Pending.Done;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The directories that {@code RUN --mount} lays over the image for one step. */
final class StepMounts {
  private static final int MOST_BYTES_COMPARED = 1 << 20;

  private final Backend backend;
  private final Machine machine;
  private final Map<String, SharedFolder> caches = new HashMap<>();
  private final Map<String, List<String>> readOnly = new HashMap<>();
  private final Deque<Runnable> undoSteps = new ArrayDeque<>();

  StepMounts(Backend backend, Machine machine) {
    this.backend = backend;
    this.machine = machine;
  }

  Pending<Done> mount(String path, RunOptions.Scratch scratch) {
    if (Paths.normalize(path).equals("/")) {
      throw new BuildFailure("invalid mount target: /");
    }
    return machine
        .withFiles(files -> missingOf(Paths.normalize(path), files))
        .then(
            missing -> {
              undoSteps.push(() -> machine.withFiles(files -> removeIfEmpty(missing, files)));
              return machine.mount(path, folder(scratch.cacheId()), "");
            })
        .then(
            mounted -> {
              undoSteps.push(mounted::unmount);
              return machine.withFiles(
                  files -> scratch.readOnly() ? describe(path, files) : List.<String>of());
            })
        .map(
            contents -> {
              if (scratch.readOnly()) {
                readOnly.put(path, contents);
              }
              return Done.DONE;
            });
  }

  /** Every mount is writable, so one that should not be is checked for changes after the step. */
  Pending<Done> requireReadOnlyUnchanged() {
    Map<String, List<String>> before = Map.copyOf(readOnly);
    return before.isEmpty()
        ? Pending.done()
        : machine
            .withFiles(
                files ->
                    before.keySet().stream()
                        .sorted()
                        .filter(path -> !describe(path, files).equals(before.get(path)))
                        .findFirst())
            .map(
                changed -> {
                  if (changed.isPresent()) {
                    throw new BuildFailure(
                        "the step wrote to " + changed.get() + ": Read-only file system");
                  }
                  return Done.DONE;
                });
  }

  void endStep() {
    readOnly.clear();
    while (!undoSteps.isEmpty()) {
      undoSteps.pop().run();
    }
  }

  void endBuild() {
    endStep();
    caches.values().forEach(SharedFolder::discard);
  }

  private SharedFolder folder(String cacheId) {
    if (!cacheId.isEmpty()) {
      return caches.computeIfAbsent(
          cacheId, id -> backend.newFolder(SharedFolder.Kind.SCRATCH, "tmpfs"));
    }
    SharedFolder folder = backend.newFolder(SharedFolder.Kind.SCRATCH, "tmpfs");
    undoSteps.push(folder::discard);
    return folder;
  }

  /** Returns a line for each file from here down, with its kind, mode, size and content. */
  private static List<String> describe(String top, GuestFiles files) {
    List<String> lines = new ArrayList<>();
    Deque<String> paths = new ArrayDeque<>(List.of(top));
    while (!paths.isEmpty()) {
      String path = paths.pop();
      GuestFiles.Info info = !path.equals(top) && files.isSymlink(path) ? null : files.stat(path);
      boolean isRegular = info != null && info.type() == FileType.REGULAR;
      lines.add(
          path
              + " "
              + info
              + " "
              + (isRegular ? Arrays.hashCode(files.read(path, MOST_BYTES_COMPARED)) : 0));
      if (info != null && info.isDirectory()) {
        files.list(path).forEach(name -> paths.push(Paths.join(path, name)));
      }
    }
    return lines;
  }

  /** Returns the directories that mounting will make, the deepest first. */
  private static List<String> missingOf(String path, GuestFiles files) {
    return Stream.iterate(path, each -> !files.isDirectory(each), Paths::parent).toList();
  }

  private static Done removeIfEmpty(List<String> directories, GuestFiles files) {
    for (String path : directories) {
      if (!files.isSymlink(path) && files.isDirectory(path) && files.list(path).isEmpty()) {
        files.removeDirectory(path);
      }
    }
    return Done.DONE;
  }
}
