package dev.createosemu.internal.simulated.os;

import dev.createosemu.Budget;
import dev.createosemu.internal.machine.BudgetExceededException;
import dev.createosemu.internal.machine.CommandLog;
import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.ExitStatus;
import dev.createosemu.internal.machine.Identity;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.resources.MemoryLedger;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.time.Fiber;
import dev.createosemu.internal.time.Micros;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A process, and the system calls of its {@link Program}. A signal ends it at once; its code then
 * unwinds from whichever call it is in or makes next. Only its own code may make blocking calls.
 */
public final class GuestProcess {
  /** Starting a process, and switching to one, cost about this many simple commands. */
  private static final int SPAWN_STEPS = 20;

  private static final int SWITCH_STEPS = 40;

  /** A shorter wait does not refresh the budget, or it would let an endless loop through. */
  private static final long SHORTEST_WAIT_MICROS = 5_000;

  private static final int LOOKUP_STEPS = 3;
  private static final int NANOS_PER_STEP = 1000;
  private static final int EXIT_INTERNAL_ERROR = 70;

  private final ProcessTree tree;
  private final Kernel kernel;
  private final int pid;
  private Instant startedAt;
  private final Descriptors fds = new Descriptors(this);
  private final Signals signals = new Signals();
  private final Workload workload = new Workload(this);
  private final Output out = new Output(this, 1);
  private final List<CommandLog.Entry> logEntries = new ArrayList<>(1);
  private int parentPid;
  private Context context;
  private Executable executable;
  private Map<String, Long> limits = Map.of();
  private int groupId;
  private int sessionId;
  private int depth;

  private long mostHeld;
  private long unpaidNanos;
  private boolean stopped;
  private boolean onClock;

  /** Whether it is finding its way back to the wait that it was saved in, which costs no steps. */
  private boolean retracing;

  private @Nullable Fiber fiber;
  private @Nullable Continuation continuation;
  private @Nullable ExitStatus exitStatus;

  GuestProcess(
      ProcessTree tree,
      int pid,
      @Nullable GuestProcess parent,
      Context context,
      Executable executable) {
    this.tree = tree;
    this.kernel = tree.kernel();
    this.pid = pid;
    this.startedAt = kernel.now();
    this.context = context;
    this.executable = executable;
    this.parentPid = parent == null ? Kernel.INIT_PID : parent.pid;
    if (parent != null) {
      groupId = parent.groupId;
      sessionId = parent.sessionId;
      depth = parent.depth + 1;
      limits = parent.limits;
      signals.inherit(parent.signals);
    }
    kernel.add(this);
    tree.add(this);
  }

  public Kernel kernel() {
    return kernel;
  }

  public ProcessTree tree() {
    return tree;
  }

  public int pid() {
    return pid;
  }

  public int parentPid() {
    return kernel.process(parentPid) == null ? Kernel.INIT_PID : parentPid;
  }

  public int groupId() {
    return groupId;
  }

  /** As {@code setpgid(0, 0)}. */
  public void leadNewGroup() {
    groupId = pid;
  }

  public int sessionId() {
    return sessionId;
  }

  public Instant startedAt() {
    return startedAt;
  }

  /** Returns the name of the file that was run, which for a script is not its interpreter's. */
  public String name() {
    return executable.name();
  }

  /** Returns the command line, the program's name first. */
  public List<String> arguments() {
    return executable.arguments();
  }

  public Map<String, String> environment() {
    return context.environment();
  }

  public Identity identity() {
    return context.identity();
  }

  /** Returns the working directory, without symbolic links. */
  public String directory() {
    return context.directory();
  }

  public void changeDirectory(String path) {
    context = Spawner.enter(context, path, tree, pid);
  }

  /** Keeps it in its working directory when that, or one above it, gets another path. */
  void followDirectory(String from, String to) {
    if (Paths.isWithin(directory(), from)) {
      context =
          new Context(
              identity(), to + directory().substring(from.length()), umask(), environment());
    }
  }

  /** Returns what {@code ulimit} has changed, here or in an ancestor. */
  public Map<String, Long> limits() {
    return limits;
  }

  public void setLimits(Map<String, Long> changed) {
    limits = Map.copyOf(changed);
  }

  public int umask() {
    return context.umask();
  }

  public void setUmask(int umask) {
    context = new Context(identity(), directory(), umask & 0777, environment());
  }

  /** Returns the filesystem, as seen from the present working directory. Costs steps. */
  public FileAccess files() {
    step(LOOKUP_STEPS);
    return context.files(tree, pid);
  }

  public Descriptors fds() {
    return fds;
  }

  public Signals signals() {
    return signals;
  }

  public Workload workload() {
    return workload;
  }

  /** Returns buffered stdout. It is flushed before any wait, child, stderr output and exit. */
  public Output out() {
    return out;
  }

  /** Returns stderr. Each call on it is one write, and failures are ignored. */
  public ErrorOutput err() {
    return new ErrorOutput(this);
  }

  /** Searches a {@code PATH} for an executable, and returns its path. */
  public @Nullable String findProgram(String name, String searchPath) {
    return Loader.search(name, searchPath, files());
  }

  /** Starts a child that runs beside this process, from when this one next waits. */
  public GuestProcess start(Launch launch) {
    GuestProcess child = spawn(launch);
    step(SWITCH_STEPS);
    child.startOnOwnFiber();
    return child;
  }

  /** Runs a child to its end. It borrows this process's thread, so it is much the cheaper way. */
  public ExitStatus run(Launch launch) {
    GuestProcess child = spawn(launch);
    child.fiber = fiber;
    child.runToEnd();
    await(() -> true);
    return Objects.requireNonNull(child.exitStatus);
  }

  /** Replaces this process's program. It returns only by failing to find the new one. */
  public int exec(Launch launch) {
    out.flush();
    step(SPAWN_STEPS);
    Context newContext = Spawner.contextFor(context, launch, tree, pid);
    executable = Spawner.load(launch, newContext, tree, pid);
    context = newContext;
    continuation = null;
    signals.forgetHandlers();
    apply(launch, fds);
    fds.closePrivate();
    depth++;
    runToEnd();
    throw new ProcessEnded();
  }

  public ExitStatus waitFor(GuestProcess child) {
    await(child::hasEnded);
    return Objects.requireNonNull(child.exitStatus);
  }

  /**
   * Blocks until a condition holds. It is tested whenever anything has happened in the machine, so
   * it must be quick, and must neither fail nor call {@link #files} or {@link #step}.
   */
  public void await(BooleanSupplier condition) {
    block(condition, Micros.NEVER, false);
  }

  /** As {@link #await(BooleanSupplier)}, but returns false once the time is up. */
  public boolean await(BooleanSupplier condition, Duration timeout) {
    long micros = Micros.of(timeout);
    boolean finite = micros < Micros.NEVER;
    return block(condition, finite ? tree.uptime() + micros : micros, finite);
  }

  /** Returns the time by which its waits go, which goes on unbroken in a copy of the sandbox. */
  public Duration uptime() {
    return Micros.toDuration(tree.uptime());
  }

  public void sleep(Duration duration) {
    await(() -> false, duration);
  }

  /** Lets every other process that can run do so, until it waits. No time passes. */
  public void yieldTurn() {
    step(SWITCH_STEPS);
    park(() -> true, Micros.NEVER);
  }

  /** Counts one unit of work, about a microsecond's worth. Every unbounded loop must count. */
  public void step() {
    step(1);
  }

  public void step(long count) {
    requireAlive();
    tree.spend(retracing ? 0 : count);
    if (tree.hasUsedItsSlice()) {
      park(tree.giveWay(), Micros.NEVER);
    }
  }

  /** Counts work that is less than a step, by about how many nanoseconds it takes. */
  public void spend(long nanos) {
    unpaidNanos += retracing ? 0 : nanos;
    if (unpaidNanos >= NANOS_PER_STEP) {
      long steps = unpaidNanos / NANOS_PER_STEP;
      unpaidNanos %= NANOS_PER_STEP;
      step(steps);
    }
  }

  /** Ends the command if a budget, or the heap, has no room for a value or buffer of this size. */
  public void checkSize(long bytes) {
    long before = mostHeld;
    checkPieces(bytes);
    if (mostHeld > before) {
      kernel.workingMemory().requireRoomToCopy(mostHeld);
    }
  }

  /** The same for small pieces that are never joined, and so need no room to be copied in. */
  public void checkPieces(long bytes) {
    if (bytes > mostHeld) {
      kernel.require(Budget.MEMORY_BYTES, bytes);
      if (exitStatus == null) {
        kernel.workingMemory().take(bytes - mostHeld);
        mostHeld = bytes;
      }
    }
  }

  /** Enters one level of recursion. Pair it with {@link #ascend} in a {@code finally}. */
  public void descend() {
    kernel.require(Budget.DEPTH, depth + 1L);
    depth++;
  }

  public void ascend() {
    depth--;
  }

  /** Says what this process does next in a fork of the sandbox. Without it, it dies there. */
  public void continueInForks(Continuation rest) {
    continuation = rest;
  }

  /** Sends a signal as this process, which needs the right to. Null only tests that right. */
  public void kill(GuestProcess target, @Nullable Signal signal) {
    if (!identity().isRoot() && identity().uid() != target.identity().uid()) {
      throw Errno.EPERM.exception();
    }
    if (signal != null) {
      out.flush();
      target.signal(signal);
      await(() -> true);
    }
  }

  /** Delivers a signal to this process. */
  public void signal(Signal signal) {
    if (signal == Signal.CONT) {
      stopped = false;
    }
    if (!signals.handle(signal)) {
      if (signal.stopsByDefault()) {
        stopped = true;
      } else {
        end(ExitStatus.killedBy(signal));
      }
    }
    kernel.poke();
  }

  public boolean isStopped() {
    return stopped;
  }

  public boolean hasEnded() {
    return exitStatus != null;
  }

  public @Nullable ExitStatus exitStatus() {
    return exitStatus;
  }

  Context context() {
    return context;
  }

  @Nullable Continuation continuation() {
    return continuation;
  }

  boolean isOnClock() {
    return onClock && !stopped;
  }

  void apply(Launch launch, Descriptors source) {
    fds.redirect(launch.redirections, source);
    launch.ignored.forEach(signals::ignore);
    if (launch.group != null) {
      groupId = launch.group == Launch.NEW_GROUP ? pid : launch.group;
    }
    if (launch.newSession) {
      sessionId = pid;
    }
    if (executable.logEntry() != null) {
      logEntries.add(executable.logEntry());
    }
  }

  SavedProcess save() {
    return new SavedProcess(
        pid,
        groupId,
        sessionId,
        name(),
        arguments(),
        context,
        signals.ignored(),
        SavedProcess.streamsOf(this),
        continuation,
        exitStatus,
        unpaidNanos,
        new SavedProcess.Past(
            parentPid,
            startedAt,
            stopped,
            logEntries.stream().map(CommandLog.Entry::number).toList()));
  }

  void goOnFrom(SavedProcess saved) {
    groupId = saved.groupId();
    sessionId = saved.sessionId();
    saved.ignored().forEach(signals::ignore);
    continuation = saved.continuation();
    unpaidNanos = saved.unpaidNanos();
    retracing = true;
    SavedProcess.Past past = saved.past();
    if (past != null) {
      parentPid = past.parentPid();
      startedAt = past.startedAt();
      stopped = past.stopped();
      logEntries.addAll(kernel.commandLog().numbered(past.logEntries()));
    }
    if (saved.exitStatus() != null) {
      end(saved.exitStatus());
    } else if (continuation == null) {
      signal(Signal.KILL);
    } else {
      startOnOwnFiber();
    }
  }

  void startOnOwnFiber() {
    fiber = new Fiber(kernel.scheduler(), this::runToEnd);
    kernel.dispatcher().add(new Dispatcher.Blocked(this, fiber, () -> true, Micros.NEVER));
  }

  boolean block(BooleanSupplier condition, long deadline, boolean waitsOnClock) {
    requireAlive();
    retracing = false;
    if (stopped || !condition.getAsBoolean()) {
      out.flush();
    }
    while (stopped || !condition.getAsBoolean()) {
      long start = kernel.dispatcher().uptime();
      long slices = tree.slicesDone();
      if (!stopped && tree.uptime() >= deadline) {
        return false;
      }
      onClock = waitsOnClock;
      park(condition, deadline);
      onClock = false;
      if (kernel.dispatcher().uptime() - start >= SHORTEST_WAIT_MICROS
          && !tree.hasComputedSince(slices)) {
        tree.refreshBudget();
      }
      tree.spend(SWITCH_STEPS);
    }
    return true;
  }

  void requireAlive() {
    if (exitStatus != null) {
      throw new ProcessEnded();
    }
  }

  private void park(BooleanSupplier condition, long deadline) {

    Fiber current = Objects.requireNonNull(fiber);
    kernel.dispatcher().add(new Dispatcher.Blocked(this, current, condition, deadline));
    current.park();
    requireAlive();
  }

  private GuestProcess spawn(Launch launch) {
    out.flush();
    step(SPAWN_STEPS);
    return Spawner.create(this, tree, launch);
  }

  private void runToEnd() {
    try {
      requireAlive();
      kernel.require(Budget.DEPTH, depth);
      end(MemoryLedger.refusingIfOutOfHeap(this::runProgram, kernel.workingMemory()::shortage));
    } catch (ProcessEnded alreadyReported) {
      kernel.poke();
    } catch (WriteException e) {
      end(ExitStatus.of(1));
    } catch (BudgetExceededException e) {
      abort(e);
    } catch (StackOverflowError e) {
      abort(new BudgetExceededException(Budget.DEPTH, kernel.budget(Budget.DEPTH)));
    } catch (RuntimeException | Error e) {
      tree.stdio().err.force(ErrorOutput.crashReport(arguments().get(0), e));
      end(ExitStatus.of(EXIT_INTERNAL_ERROR));
    }
  }

  private ExitStatus runProgram() {
    int code = executable.program().run(this);
    out.flush();
    return ExitStatus.of(code);
  }

  private void abort(BudgetExceededException e) {
    if (exitStatus == null) {
      tree.abort(this, String.valueOf(e.getMessage()));
    }
  }

  private void end(ExitStatus status) {
    if (exitStatus == null) {
      exitStatus = status;
      logEntries.forEach(entry -> entry.ended(status));
      kernel.remove(this);
      tree.remove(this);
      fds.closeAll();
      workload.release();
      kernel.workingMemory().release(mostHeld);
    }
  }
}
