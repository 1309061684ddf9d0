package dev.createosemu.internal.platform.snapshot;

import static dev.createosemu.internal.platform.Refusal.require;

import dev.createosemu.internal.guest.fs.Bytes;
import dev.createosemu.internal.guest.fs.FileAccess;
import dev.createosemu.internal.guest.fs.FileType;
import dev.createosemu.internal.guest.fs.Node;
import dev.createosemu.internal.guest.fs.Paths;
import dev.createosemu.internal.guest.fs.SavedTree;
import dev.createosemu.internal.guest.fs.Stat;
import dev.createosemu.internal.guest.os.Machine;
import dev.createosemu.internal.platform.Refusal;
import dev.createosemu.internal.platform.Text;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Which directories can have checkpoints, and when. Paths here are text, not byte strings. */
final class CheckpointChecks {
  private static final String UNSUPPORTED =
      "checkpoint requires a supported absolute directory path";
  private static final Set<String> PROTECTED_ITSELF = Set.of("/tmp", "/var/tmp");
  private static final List<String> PROTECTED_TREES =
      List.of(
          ("/bin /sbin /lib /lib32 /lib64 /libx32 /usr /etc /boot /dev /proc /sys /run /lost+found"
                  + " /.fc-overlay /overlay /lower /merged /oldroot /var/lib/docker"
                  + " /var/lib/containerd /var/lib/rancher")
              .split(" ", -1));

  private CheckpointChecks() {}

  static boolean overlap(String first, String second) {
    return Paths.isWithin(first, second) || Paths.isWithin(second, first);
  }

  static String normalizedPath(String path) {
    require(
        path.startsWith("/") && Text.byteLength(path) <= 4096 && !path.contains("\0"),
        "path must be an absolute directory path");
    return Paths.normalize(path);
  }

  static String trimmedName(String sent) {
    String name = Text.trim(sent);
    require(Text.byteLength(name) <= 63, "name must be at most 63 characters");
    require(
        name.matches("(?s)([A-Za-z0-9](.*[A-Za-z0-9])?)?"),
        "name must start and end with a letter or number");
    require(
        name.matches("[\\w-]*"), "name may contain only letters, numbers, hyphens and underscores");
    return name;
  }

  static void requireUnprotected(String path) {
    require(
        !PROTECTED_ITSELF.contains(path)
            && PROTECTED_TREES.stream().noneMatch(tree -> overlap(path, tree)),
        UNSUPPORTED);
  }

  /** Returns the directory, if it is a plain one that lies wholly on the root disk. */
  static Node directory(Machine machine, String textPath) {
    String path = Bytes.fromText(textPath);
    FileAccess files = machine.fileSystem().asRoot();
    require(files.isDirectory(path) && files.realPath(path).equals(path), UNSUPPORTED);
    if (files.mounts().stream().skip(1).anyMatch(mount -> overlap(path, mount.path()))) {
      throw Refusal.conflict("checkpoint directory crosses an unsupported mount");
    }
    return files.stat(path).node();
  }

  static void requireIdle(Machine machine, String path, Node directory) {
    Set<Node> files =
        SavedTree.walk(directory).stream().map(Stat::node).collect(Collectors.toSet());
    if (machine.processes().stream()
        .anyMatch(
            process ->
                Paths.isWithin(process.directory(), Bytes.fromText(path))
                    || process.fds().holdsAnyOf(files))) {
      throw Refusal.conflict("directory is busy; stop processes using it and retry");
    }
  }

  static void requirePlainFiles(Node directory) {
    for (Stat stat : SavedTree.walk(directory)) {
      require(
          stat.type() != FileType.FIFO && stat.type() != FileType.DEVICE,
          UNSUPPORTED + ": special files are not supported");
      require(
          stat.isDirectory() || stat.links() == 1,
          UNSUPPORTED + ": hardlinked files are not supported");
    }
  }
}
