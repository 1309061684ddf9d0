package dev.createosemu.internal.platform.snapshot;

import static dev.createosemu.internal.platform.basics.Refusal.require;

import dev.createosemu.internal.machine.GuestFiles;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.text.Text;
import java.util.List;
import java.util.Set;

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
            && PROTECTED_TREES.stream().noneMatch(tree -> Paths.overlap(path, tree)),
        UNSUPPORTED);
  }

  /** Surveys the directory, if it is a plain one that lies wholly on the root disk. */
  static GuestFiles.Survey survey(GuestFiles files, String textPath) {
    String path = Bytes.fromText(textPath);
    require(files.isDirectory(path) && files.realPath(path).equals(path), UNSUPPORTED);
    GuestFiles.Survey survey = files.survey(path);
    if (survey.crossesMount()) {
      throw Refusal.conflict("checkpoint directory crosses an unsupported mount");
    }
    return survey;
  }

  static void requireIdle(GuestFiles.Survey survey) {
    if (survey.isBusy()) {
      throw busy();
    }
  }

  static Refusal busy() {
    return Refusal.conflict("directory is busy; stop processes using it and retry");
  }

  static void requirePlainFiles(GuestFiles.Survey survey) {
    require(!survey.hasSpecialFiles(), UNSUPPORTED + ": special files are not supported");
    require(!survey.hasHardLinks(), UNSUPPORTED + ": hardlinked files are not supported");
  }
}
