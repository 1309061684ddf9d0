package dev.createosemu.internal.platform.template;

import dev.createosemu.internal.machine.Backend;
import dev.createosemu.internal.machine.GuestFiles;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.machine.SharedFolder;
import dev.createosemu.internal.time.Pending;
import dev.createosemu.internal.time.Pending.Done;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The directories that {@code RUN --mount} lays over the image for one step. */
final class StepMounts {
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
              return machine.withFiles(files -> files.list(path));
            })
        .map(
            names -> {
              if (scratch.readOnly()) {
                readOnly.put(path, names);
              }
              return Done.DONE;
            });
  }

  /** Every mount is writable, so one that should not be is checked for new names after the step. */
  Pending<Done> requireReadOnlyUnchanged() {
    Map<String, List<String>> before = Map.copyOf(readOnly);
    return before.isEmpty()
        ? Pending.done()
        : machine
            .withFiles(
                files ->
                    before.keySet().stream()
                        .sorted()
                        .filter(path -> !files.list(path).equals(before.get(path)))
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
