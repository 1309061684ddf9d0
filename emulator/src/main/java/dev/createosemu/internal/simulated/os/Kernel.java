package dev.createosemu.internal.simulated.os;

import dev.createosemu.Budget;
import dev.createosemu.internal.machine.BudgetExceededException;
import dev.createosemu.internal.machine.CommandLog;
import dev.createosemu.internal.machine.CommandStubs;
import dev.createosemu.internal.machine.Hypervisor;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.resources.Cgroup;
import dev.createosemu.internal.resources.SeededRandom;
import dev.createosemu.internal.simulated.fs.FileSystem;
import dev.createosemu.internal.simulated.fs.Node;
import dev.createosemu.internal.time.Due;
import dev.createosemu.internal.time.Micros;
import dev.createosemu.internal.time.Scheduler;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The processes, ports and files of one simulated machine. It starts frozen. While idle it has no
 * thread and no event.
 */
public final class Kernel {
  /** The service's agent. It is listed by {@code ps}, adopts orphans, and ignores every signal. */
  public static final int INIT_PID = 1;

  private static final int FIRST_PID = 200;

  private final KernelConfig config;
  private final FileSystem fileSystem;
  private final Cgroup cgroup;
  private final Hypervisor hypervisor;
  private final int cpus;
  private final SeededRandom random;
  private final Dispatcher dispatcher;
  private final Map<Integer, GuestProcess> processes = new TreeMap<>();
  private final Map<Node, Pipe> fifos = new HashMap<>(0);
  private final FileLocks locks = new FileLocks();
  private final CommandLog commandLog = new CommandLog();
  private @Nullable Ports ports;
  private @Nullable SocketTable sockets;
  private @Nullable Supervisor supervisor;
  private @Nullable CpuAccounting computing;
  private String hostname;
  private int lastPid = FIRST_PID;

  /**
   * Makes a machine, which {@link #resume} starts.
   *
   * @param source the paused machine whose uptime and process numbers go on here, if it is a fork
   */
  public Kernel(
      KernelConfig config, Hardware hardware, Hypervisor hypervisor, @Nullable Kernel source) {
    this.config = config;
    this.fileSystem = hardware.fileSystem;
    this.cgroup = hardware.cgroup;
    this.cpus = hardware.cpus;
    this.hostname = hardware.hostname;
    this.random = new SeededRandom(hardware.seed);
    this.hypervisor = hypervisor;
    this.dispatcher =
        new Dispatcher(
            scheduler(), source == null ? 0 : source.dispatcher.uptime(), hypervisor::changed);
    fileSystem.onDirectoryMoved(
        (from, to) -> processes.values().forEach(process -> process.followDirectory(from, to)));
    if (source != null) {
      lastPid = source.lastPid;
    }
  }

  /** What is a machine's own. */
  public record Hardware(
      String hostname, FileSystem fileSystem, Cgroup cgroup, int cpus, long seed) {}

  /** A kernel in a save, without its files and its processes. */
  public record Saved(
      Cgroup.Saved cgroup,
      long random,
      Dispatcher.Saved dispatcher,
      CommandLog.Saved commandLog,
      int sockets,
      @Nullable Due computing,
      String hostname,
      int lastPid) {}

  public Saved save() {
    return new Saved(
        cgroup.save(),
        random.save(),
        dispatcher.save(),
        commandLog.save(),
        sockets == null ? 0 : sockets.save(),
        computing == null ? null : computing.save(),
        hostname,
        lastPid);
  }

  public void restore(Saved saved) {
    cgroup.restore(saved.cgroup);
    random.restore(saved.random);
    dispatcher.restore(saved.dispatcher);
    commandLog.restore(saved.commandLog);
    if (saved.sockets > 0) {
      sockets().restore(saved.sockets);
    }
    if (saved.computing != null) {
      computing().restore(saved.computing);
    }
    hostname = saved.hostname;
    lastPid = saved.lastPid;
  }

  public void resume() {
    cgroup.start();
    dispatcher.thaw();
  }

  /** Freezes every process where it is. Their timers stop too. */
  public void pause() {
    if (computing != null) {
      computing.stop();
    }
    dispatcher.freeze();
    cgroup.stop();
  }

  public void destroy() {
    pause();
    processes().forEach(process -> process.signal(Signal.KILL));
    fileSystem.mounts().forEach(mount -> mount.volume().discard());
  }

  public boolean isRunning() {
    return !dispatcher.isFrozen();
  }

  /**
   * Starts a process from outside, as root in a session of its own. It fails with an {@code
   * OsException} if the program cannot be started.
   */
  public ProcessTree launch(Launch launch, Stdio stdio) {
    var tree = new ProcessTree(this, stdio);
    tree.startLeader(launch);
    return tree;
  }

  /** Returns the live processes by ascending number, without {@link #INIT_PID}. */
  public List<GuestProcess> processes() {
    return List.copyOf(processes.values());
  }

  public @Nullable GuestProcess process(int pid) {
    return processes.get(pid);
  }

  public List<GuestProcess> group(int groupId) {
    return processes.values().stream().filter(process -> process.groupId() == groupId).toList();
  }

  /** Returns a new set, oldest first. */
  public Set<ProcessTree> jobs() {
    Set<ProcessTree> trees = new LinkedHashSet<>();
    processes.values().forEach(process -> trees.add(process.tree()));
    return trees;
  }

  /** Tells the processes that something outside has changed what they may be waiting for. */
  public void poke() {
    dispatcher.poke();
  }

  public FileSystem fileSystem() {
    return fileSystem;
  }

  public Cgroup cgroup() {
    return cgroup;
  }

  public Hypervisor hypervisor() {
    return hypervisor;
  }

  /** Returns what watches its commands, which only a template's build has. */
  public @Nullable Supervisor supervisor() {
    return supervisor;
  }

  public void supervise(Supervisor watcher) {
    supervisor = watcher;
  }

  /** Returns the kernel on a shared network that a connection may go to, or null. */
  public @Nullable Kernel peer(String host, int port) {
    return hypervisor.peer(host, port) instanceof Holder holder ? holder.kernel() : null;
  }

  /** A machine that is simulated. */
  public interface Holder {
    Kernel kernel();
  }

  public Ports ports() {
    if (ports == null) {
      ports = new Ports(this);
    }
    return ports;
  }

  public SocketTable sockets() {
    if (sockets == null) {
      sockets = new SocketTable(this);
    }
    return sockets;
  }

  public CommandStubs stubs() {
    return hypervisor.stubsAmong(config.stubs());
  }

  public CommandLog commandLog() {
    return commandLog;
  }

  public String hostname() {
    return hostname;
  }

  public void setHostname(String name) {
    hostname = name;
  }

  public String kernelRelease() {
    return config.kernelRelease();
  }

  public int cpus() {
    return cpus;
  }

  /** Returns the only source of randomness that guest code may use; the world's seed decides it. */
  public RandomGenerator random() {
    return random;
  }

  public Instant now() {
    return scheduler().now();
  }

  /** Returns the time for which the machine has run, pauses left out. */
  public Duration uptime() {
    return Micros.toDuration(dispatcher.uptime());
  }

  public long budget(Budget budget) {
    return config.budgets().applyAsLong(budget);
  }

  public Scheduler scheduler() {
    return config.scheduler();
  }

  void require(Budget budget, long amount) {
    if (amount > budget(budget)) {
      throw new BudgetExceededException(budget, budget(budget));
    }
  }

  /** Notes a slice of computing, and returns how much of its time the clock will not show. */
  long noteSlice(long micros) {
    computing().noteSlice(micros);
    return config.clockStandsStill() ? micros : 0;
  }

  private CpuAccounting computing() {
    if (computing == null) {
      computing = new CpuAccounting(scheduler(), cgroup, config.clockStandsStill());
    }
    return computing;
  }

  /** Returns when it would have started, had it never been paused. */
  Instant bootTime() {
    return now().minus(uptime());
  }

  Programs programs() {
    return config.programs();
  }

  WorkingMemory workingMemory() {
    return config.workingMemory();
  }

  Dispatcher dispatcher() {
    return dispatcher;
  }

  Map<Node, Pipe> fifos() {
    return fifos;
  }

  FileLocks locks() {
    return locks;
  }

  int newPid() {
    require(Budget.PROCESSES, processes.size() + 1L);
    return ++lastPid;
  }

  void add(GuestProcess process) {
    processes.put(process.pid(), process);
  }

  void remove(GuestProcess process) {
    processes.remove(process.pid());
    poke();
  }
}
