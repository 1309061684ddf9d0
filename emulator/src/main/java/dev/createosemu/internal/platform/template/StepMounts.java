package dev.createosemu.internal.platform.template;

import dev.createosemu.internal.guest.fs.FileAccess;
import dev.createosemu.internal.guest.fs.FileSystem;
import dev.createosemu.internal.guest.fs.Mount;
import dev.createosemu.internal.guest.fs.Node;
import dev.createosemu.internal.guest.fs.Paths;
import dev.createosemu.internal.guest.fs.Volume;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The directories that {@code RUN --mount} lays over the image for one step. */
final class StepMounts {
  private final FileSystem fileSystem;
  private final Supplier<Volume> emptyVolume;
  private final Map<String, Volume> caches = new HashMap<>();
  private final Deque<Runnable> undoSteps = new ArrayDeque<>();

  StepMounts(FileSystem fileSystem, Supplier<Volume> emptyVolume) {
    this.fileSystem = fileSystem;
    this.emptyVolume = emptyVolume;
  }

  void mount(String path, String cacheId) {
    FileAccess files = fileSystem.asRoot();
    if (Paths.normalize(path).equals("/")) {
      throw new BuildFailure("invalid mount target: /");
    }
    makeForThisStep(files, Paths.normalize(path));
    Volume volume =
        cacheId.isEmpty()
            ? emptyVolume.get()
            : caches.computeIfAbsent(cacheId, id -> emptyVolume.get());
    if (cacheId.isEmpty()) {
      undoSteps.push(volume::discard);
    }
    var mount = new Mount(files.realPath(path), Node.rootOf(volume), "tmpfs", "tmpfs");
    fileSystem.mount(mount);
    undoSteps.push(() -> fileSystem.unmount(mount));
  }

  void endStep() {
    while (!undoSteps.isEmpty()) {
      undoSteps.pop().run();
    }
  }

  void endBuild() {
    endStep();
    caches.values().forEach(Volume::discard);
  }

  private void makeForThisStep(FileAccess files, String path) {
    if (!files.isDirectory(path)) {
      makeForThisStep(files, Paths.parent(path));
      files.makeDirectory(path, 0755);
      undoSteps.push(() -> removeIfEmpty(files, path));
    }
  }

  private static void removeIfEmpty(FileAccess files, String path) {
    var stat = files.lstatOrNull(path);
    if (stat != null && stat.isDirectory() && files.list(path).isEmpty()) {
      files.removeDirectory(path);
    }
  }
}
