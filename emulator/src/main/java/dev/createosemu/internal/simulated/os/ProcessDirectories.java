package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.FileType;
import dev.createosemu.internal.machine.Identity;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.fs.GeneratedFile;
import dev.createosemu.internal.simulated.fs.GeneratedFiles;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * {@code /proc/self} and each {@code /proc/<pid>}, as one process sees them.
 *
 * @param tree is told when something is looked for that Linux has there and the emulator has not
 */
record ProcessDirectories(ProcessTree tree, int ownPid, Identity who) implements GeneratedFiles {
  private static final String ROOT = "/proc";
  private static final Pattern PATH = Pattern.compile("/proc/([1-9]\\d{0,8})(?:/([^/]+))?");
  private static final List<String> NAMES = List.of("cmdline", "cwd", "environ", "stat", "status");
  private static final Set<String> NOT_EMULATED =
      Set.of(
          ("attr auxv cgroup comm cpuset exe fd fdinfo gid_map io limits loginuid map_files maps"
               + " mem mountinfo mounts net ns oom_adj oom_score oom_score_adj root sched schedstat"
               + " smaps smaps_rollup stack statm syscall task uid_map wchan")
              .split(" ", -1));

  @Override
  public @Nullable GeneratedFile find(String path, String goal) {
    if (!path.startsWith(ROOT)) {
      return null;
    }
    if (path.equals("/proc/self")) {
      Instant boot = tree.kernel().bootTime();
      return new GeneratedFile(
          path, FileType.SYMLINK, 0777, Identity.ROOT, boot, Integer.toString(ownPid), false);
    }
    Matcher parts = PATH.matcher(path);
    Task task = parts.matches() ? task(parts) : null;
    return task == null ? null : entry(path, task, Objects.requireNonNullElse(parts.group(2), ""));
  }

  @Override
  public Stream<String> namesIn(String directory) {
    if (directory.equals(ROOT)) {
      tree.kernel().hypervisor().noteLookAtProcesses();
      return Stream.concat(
          Stream.of("self", Integer.toString(Kernel.INIT_PID)),
          tree.kernel().processes().stream().map(process -> Integer.toString(process.pid())));
    }
    Matcher parts = PATH.matcher(directory);
    Task task = parts.matches() ? task(parts) : null;
    return task == null
        ? Stream.empty()
        : Stream.concat(NAMES.stream(), task.pid() == ownPid ? Stream.of("fd") : Stream.empty());
  }

  /** Returns the text of one of these files, or null if the path is not one's. */
  static @Nullable String render(String path, GuestProcess reader) {
    Matcher parts = PATH.matcher(path);
    if (!parts.matches()) {
      return null;
    }
    Task task = Task.find(reader.kernel(), Integer.parseInt(parts.group(1)), reader.pid());
    if (task == null) {
      throw Errno.ESRCH.exception();
    }
    return new ProcessText(reader.kernel(), task).of(Paths.name(path));
  }

  private @Nullable Task task(Matcher parts) {
    return Task.find(tree.kernel(), Integer.parseInt(parts.group(1)), ownPid);
  }

  private @Nullable GeneratedFile entry(String path, Task task, String name) {
    if (name.equals("fd") && task.pid() == ownPid) {
      return file(path, task, FileType.SYMLINK, 0777, "/dev/fd");
    }
    if (NOT_EMULATED.contains(name)) {
      tree.noteGap("/proc/<pid>/" + name + " is not supported by the emulator");
    }
    // Linux lets only a process's own user follow its links, whatever their mode.
    int linkMode = who.isRoot() || who.uid() == task.uid() ? 0777 : 0700;
    return switch (name) {
      case "" -> file(path, task, FileType.DIRECTORY, 0555, "");
      case "cwd" -> file(path, task, FileType.SYMLINK, linkMode, task.directory());
      case "environ" -> file(path, task, FileType.REGULAR, 0400, path);
      default -> NAMES.contains(name) ? file(path, task, FileType.REGULAR, 0444, path) : null;
    };
  }

  private static GeneratedFile file(String path, Task task, FileType type, int mode, String text) {
    return new GeneratedFile(path, type, mode, task.identity(), task.startedAt(), text, false);
  }
}
