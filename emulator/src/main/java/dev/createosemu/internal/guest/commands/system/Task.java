package dev.createosemu.internal.guest.commands.system;

import dev.createosemu.internal.guest.os.GuestProcess;
import dev.createosemu.internal.guest.os.Machine;
import dev.createosemu.internal.guest.os.Terminal;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/**
 * A process as {@code ps} and {@code pgrep} see it.
 *
 * @param state as in the STAT column
 * @param cpuCores what it gets of the shape's quota at this instant
 */
record Task(
    int pid,
    int parentPid,
    int groupId,
    int sessionId,
    int uid,
    String name,
    String commandLine,
    String state,
    boolean hasTerminal,
    Instant startedAt,
    double cpuCores,
    long memoryBytes) {
  private static final String AGENT = "agent";

  /** The kernel keeps this much of a program's name. */
  private static final int LONGEST_NAME = 15;

  /** Returns every process, the service's agent first. */
  static List<Task> all(GuestProcess observer) {
    Machine machine = observer.machine();
    List<GuestProcess> processes = machine.processes();
    observer.step(processes.size());
    double wanted = processes.stream().mapToDouble(each -> each.workload().cpuCores()).sum();
    double share = Math.min(1, machine.cgroup().allocation().cpuCores() / wanted);
    long held = processes.stream().mapToLong(each -> each.workload().memoryBytes()).sum();
    return Stream.concat(
            Stream.of(agent(machine, Math.max(0, machine.cgroup().memoryBytes() - held))),
            processes.stream().map(process -> of(process, observer, share)))
        .toList();
  }

  /** The agent stands for all the memory that no command holds. */
  private static Task agent(Machine machine, long memoryBytes) {
    int pid = Machine.INIT_PID;
    Instant boot = machine.now().minus(machine.uptime());
    return new Task(pid, 0, pid, pid, 0, AGENT, AGENT, "Ss", false, boot, 0, memoryBytes);
  }

  private static Task of(GuestProcess process, GuestProcess observer, double cpuShare) {
    boolean running = process.equals(observer) || process.workload().cpuCores() > 0;
    Terminal terminal =
        process.sessionId() == process.job().leader().sessionId() ? process.job().terminal() : null;
    String state =
        (process.isStopped() ? "T" : running ? "R" : "S")
            + (process.sessionId() == process.pid() ? "s" : "")
            + (terminal != null && terminal.foregroundGroup() == process.groupId() ? "+" : "");
    return new Task(
        process.pid(),
        process.parentPid(),
        process.groupId(),
        process.sessionId(),
        process.identity().uid(),
        process.name().substring(0, Math.min(LONGEST_NAME, process.name().length())),
        String.join(" ", process.arguments()).replace('\n', ' '),
        state,
        terminal != null,
        process.startedAt(),
        process.workload().cpuCores() * cpuShare,
        process.workload().memoryBytes());
  }
}
