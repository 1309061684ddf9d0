package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.FileType;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.fs.Mount;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The machine's own files under {@code /proc}, whose text is made when they are opened. */
public final class ProcFiles {
  private static final List<String> NAMES =
      List.of(
          "cpuinfo",
          "loadavg",
          "meminfo",
          "mounts",
          "sys/kernel/hostname",
          "sys/kernel/osrelease",
          "sys/kernel/random/uuid",
          "uptime",
          "version");

  private ProcFiles() {}

  /** Puts the generated files into an image. */
  public static void install(FileAccess files) {
    for (String name : NAMES) {
      files.makeDirectories(Paths.parent("/proc/" + name));
      files.makeSpecial("/proc/" + name, FileType.REGULAR, name, 0444);
    }
  }

  static String render(String name, Kernel kernel) {
    return switch (name) {
      case "cpuinfo" ->
          IntStream.range(0, kernel.cpus())
              .mapToObj(
                  cpu -> "processor\t: %s\nmodel name\t: Emulated x86_64 CPU\n\n".formatted(cpu))
              .collect(Collectors.joining());
      case "loadavg" -> loadAverage(kernel);
      case "meminfo" -> memory(kernel);
      case "mounts" ->
          kernel.fileSystem().mounts().stream()
              .map(ProcFiles::mountLine)
              .collect(Collectors.joining());
      case "sys/kernel/hostname" -> kernel.hostname() + "\n";
      case "sys/kernel/osrelease" -> kernel.kernelRelease() + "\n";
      case "sys/kernel/random/uuid" -> randomUuid(kernel) + "\n";
      case "uptime" -> {
        double seconds = kernel.uptime().toMillis() / 1000.0;
        yield String.format(Locale.ROOT, "%.2f %.2f\n", seconds, seconds * kernel.cpus());
      }
      case "version" -> "Linux version " + kernel.kernelRelease() + " #1 SMP\n";
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static String loadAverage(Kernel kernel) {
    List<GuestProcess> processes = kernel.processes();
    double load = processes.stream().mapToDouble(each -> each.workload().cpuCores()).sum();
    return String.format(
        Locale.ROOT,
        "%1$.2f %1$.2f %1$.2f 1/%2$d %3$d\n",
        Math.max(load, kernel.cgroup().cpuCores()),
        processes.size() + 1,
        processes.get(processes.size() - 1).pid());
  }

  private static String memory(Kernel kernel) {
    long total = kernel.cgroup().allocation().memoryBytes();
    long free = total - kernel.cgroup().memoryBytes();
    return memoryLine("MemTotal", total)
        + memoryLine("MemFree", free)
        + memoryLine("MemAvailable", free)
        + memoryLine("Buffers", 0)
        + memoryLine("Cached", 0)
        + memoryLine("SwapTotal", 0)
        + memoryLine("SwapFree", 0);
  }

  private static String memoryLine(String name, long bytes) {
    return String.format(Locale.ROOT, "%-16s%8d kB\n", name + ":", bytes / 1024);
  }

  private static String mountLine(Mount mount) {
    return String.join(" ", mount.source(), mount.path(), mount.type(), "rw,relatime 0 0\n");
  }

  private static UUID randomUuid(Kernel kernel) {
    long high = (kernel.random().nextLong() & ~0xF000L) | 0x4000L;
    long low = (kernel.random().nextLong() >>> 2) | Long.MIN_VALUE;
    return new UUID(high, low);
  }
}
