package dev.createosemu.internal.platform.template;

import dev.createosemu.internal.guest.fs.BudgetExceededException;
import dev.createosemu.internal.guest.fs.Content;
import dev.createosemu.internal.guest.fs.FileSystem;
import dev.createosemu.internal.guest.fs.Node;
import dev.createosemu.internal.guest.fs.OsException;
import dev.createosemu.internal.guest.fs.SavedTree;
import dev.createosemu.internal.guest.fs.Volume;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What a build leaves in the template. */
final class BuiltFiles {
  /** What the real bases' programs would add: the emulated ones take next to no space. */
  private static final long BASE_BYTES = 96L << 20;

  /** Docker mounts its own over these, so a step's edits are lost. */
  private static final List<String> DOCKERS_OWN = List.of("/etc/hosts", "/etc/resolv.conf");

  private final FileSystem fileSystem;
  private final Map<String, Content> originals = new TreeMap<>();

  BuiltFiles(FileSystem fileSystem) {
    this.fileSystem = fileSystem;
    DOCKERS_OWN.forEach(path -> originals.put(path, fileSystem.asRoot().read(path)));
  }

  Volume.Image export() {
    try {
      originals.forEach(fileSystem.asRoot()::write);
    } catch (OsException | BudgetExceededException ignored) {
      // A step removed /etc or filled the disk, which the template then shows.
    }
    return fileSystem.rootVolume().image();
  }

  /** An image's layers have no holes, so a sparse file counts in full. */
  long bytes() {
    double holes =
        SavedTree.walk(Node.rootOf(fileSystem.rootVolume())).stream()
            .distinct()
            .mapToDouble(stat -> Math.max(0, stat.size() - stat.allocatedBytes()))
            .sum();
    return (long) (BASE_BYTES + fileSystem.rootVolume().usedBytes() + holes);
  }
}
