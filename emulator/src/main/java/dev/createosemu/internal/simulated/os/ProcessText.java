package dev.createosemu.internal.simulated.os;

import java.time.Duration;
import java.util.Collections;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the files of {@code /proc/<pid>} in Linux's formats. */
record ProcessText(Kernel kernel, Task task) {
  private static final int MILLIS_PER_TICK = 10;
  private static final int PAGE_BYTES = 4096;

  /** The device number of {@code /dev/pts/0}. */
  private static final int TERMINAL = 136 << 8;

  /** The fields of {@code stat} after the memory: limits, addresses, signals and scheduling. */
  private static final String REST_OF_STAT =
      "18446744073709551615" + " 0".repeat(12) + " 17" + " 0".repeat(14);

  String of(String name) {
    return switch (name) {
      case "cmdline" -> terminated(task.arguments().stream());
      case "environ" ->
          terminated(
              task.environment().entrySet().stream()
                  .map(each -> each.getKey() + "=" + each.getValue()));
      case "stat" -> stat();
      case "status" -> status();
      default -> throw new IllegalArgumentException(name);
    };
  }

  private String stat() {
    Duration sinceBoot = Duration.between(kernel.bootTime(), task.startedAt());
    return String.format(
        Locale.ROOT,
        "%d (%s) %c %d %d %d %d %d 4194304 0 0 0 0 %d 0 0 0 20 0 1 0 %d %d %d %s\n",
        task.pid(),
        task.name(),
        task.state().charAt(0),
        task.parentPid(),
        task.groupId(),
        task.sessionId(),
        task.hasTerminal() ? TERMINAL : 0,
        task.foregroundGroup(),
        task.cpuTime(kernel.now()).toMillis() / MILLIS_PER_TICK,
        Math.max(0, sinceBoot.toMillis()) / MILLIS_PER_TICK,
        task.memoryBytes(),
        task.memoryBytes() / PAGE_BYTES,
        REST_OF_STAT);
  }

  private String status() {
    String state =
        switch (task.state().charAt(0)) {
          case 'R' -> "R (running)";
          case 'T' -> "T (stopped)";
          default -> "S (sleeping)";
        };
    String memory = String.format(Locale.ROOT, "%8d kB", task.memoryBytes() / 1024);
    return line("Name", task.name())
        + line("Umask", String.format(Locale.ROOT, "%04o", task.umask()))
        + line("State", state)
        + line("Tgid", task.pid())
        + line("Ngid", 0)
        + line("Pid", task.pid())
        + line("PPid", task.parentPid())
        + line("TracerPid", 0)
        + line("Uid", fourTimes(task.uid()))
        + line("Gid", fourTimes(task.identity().gid()))
        + line("NStgid", task.pid())
        + line("NSpid", task.pid())
        + line("NSpgid", task.groupId())
        + line("NSsid", task.sessionId())
        + line("VmSize", memory)
        + line("VmRSS", memory)
        + line("Threads", 1);
  }

  private static String line(String key, Object value) {
    return key + ":\t" + value + "\n";
  }

  /** The real, effective, saved and filesystem ids, which never differ here. */
  private static String fourTimes(int id) {
    return String.join("\t", Collections.nCopies(4, Integer.toString(id)));
  }

  private static String terminated(Stream<String> strings) {
    return strings.map(each -> each + '\0').collect(Collectors.joining());
  }
}
