package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.Identity;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A process as {@code ps}, {@code pgrep} and {@code /proc} show it.
 *
 * @param state as in the STAT column
 * @param foregroundGroup that of its terminal, or -1 if it has none
 * @param cpuCores what it gets of the shape's quota at this instant
 */
public record Task(
    int pid,
    int parentPid,
    int groupId,
    int sessionId,
    String name,
    List<String> arguments,
    Identity identity,
    String directory,
    int umask,
    Map<String, String> environment,
    String state,
    int foregroundGroup,
    Instant startedAt,
    double cpuCores,
    long memoryBytes) {
  static final String AGENT = "agent";
  private static final int NO_TERMINAL = -1;

  /** The kernel keeps this much of a program's name. */
  private static final int LONGEST_NAME = 15;

  /** Returns every process, the service's agent first. */
  public static List<Task> all(GuestProcess observer) {
    Kernel kernel = observer.kernel();
    kernel.hypervisor().noteLookAtProcesses();
    observer.step(kernel.processes().size());
    double share = cpuShare(kernel);
    return Stream.concat(
            Stream.of(agent(kernel)),
            kernel.processes().stream().map(process -> of(process, observer.pid(), share)))
        .toList();
  }

  static @Nullable Task find(Kernel kernel, int pid, int observerPid) {
    GuestProcess process = kernel.process(pid);
    if (pid == Kernel.INIT_PID) {
      return agent(kernel);
    }
    if (process == null) {
      kernel.hypervisor().noteLookAtProcesses();
      return null;
    }
    return of(process, observerPid, process.workload().cpuCores() > 0 ? cpuShare(kernel) : 1);
  }

  public int uid() {
    return identity.uid();
  }

  public String commandLine() {
    return String.join(" ", arguments).replace('\n', ' ');
  }

  public boolean hasTerminal() {
    return foregroundGroup != NO_TERMINAL;
  }

  /** No history is kept for a process, so its present share is taken to have held all along. */
  public Duration cpuTime(Instant now) {
    return Duration.ofMillis((long) (Duration.between(startedAt, now).toMillis() * cpuCores));
  }

  static String nameOf(GuestProcess process) {
    return process.name().substring(0, Math.min(LONGEST_NAME, process.name().length()));
  }

  private static double cpuShare(Kernel kernel) {
    double wanted =
        kernel.processes().stream().mapToDouble(each -> each.workload().cpuCores()).sum();
    return Math.min(1, kernel.cgroup().allocation().cpuCores() / wanted);
  }

  /** The agent stands for all the memory that no command holds. */
  private static Task agent(Kernel kernel) {
    long held = kernel.processes().stream().mapToLong(each -> each.workload().memoryBytes()).sum();
    int pid = Kernel.INIT_PID;
    return new Task(
        pid,
        0,
        pid,
        pid,
        AGENT,
        List.of(AGENT),
        Identity.ROOT,
        "/",
        Context.INITIAL.umask(),
        // What Linux gives its first process.
        new TreeMap<>(Map.of("HOME", "/", "TERM", "linux")),
        "Ss",
        NO_TERMINAL,
        kernel.bootTime(),
        0,
        Math.max(0, kernel.cgroup().memoryBytes() - held));
  }

  private static Task of(GuestProcess process, int observerPid, double cpuShare) {
    boolean running = process.pid() == observerPid || process.workload().cpuCores() > 0;
    Terminal terminal =
        process.sessionId() == process.tree().leader().sessionId()
            ? process.tree().terminal()
            : null;
    int foregroundGroup = terminal == null ? NO_TERMINAL : terminal.foregroundGroup();
    String state =
        (process.isStopped() ? "T" : running ? "R" : "S")
            + (process.sessionId() == process.pid() ? "s" : "")
            + (foregroundGroup == process.groupId() ? "+" : "");
    return new Task(
        process.pid(),
        process.parentPid(),
        process.groupId(),
        process.sessionId(),
        nameOf(process),
        process.arguments(),
        process.identity(),
        process.directory(),
        process.umask(),
        process.environment(),
        state,
        foregroundGroup,
        process.startedAt(),
        process.workload().cpuCores() * cpuShare,
        process.workload().memoryBytes());
  }
}
