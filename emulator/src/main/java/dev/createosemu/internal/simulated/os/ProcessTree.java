package dev.createosemu.internal.simulated.os;

import dev.createosemu.Budget;
import dev.createosemu.internal.machine.BudgetExceededException;
import dev.createosemu.internal.machine.Gap;
import dev.createosemu.internal.machine.Job;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.text.Bytes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A process started from outside, with all its descendants. They share one budget of steps. */
public final class ProcessTree {
  /** After this many steps, other processes and other requests get a turn. */
  private static final int SLICE_STEPS = 2_500;

  private static final int MOST_GAPS = 10;
  private static final int LONGEST_GAP = 500;

  private final Kernel kernel;
  private final Stdio stdio;
  private final List<GuestProcess> members = new ArrayList<>();
  private final Set<String> gaps = new LinkedHashSet<>(0);
  private final PollingLoop pollingLoop = new PollingLoop();
  private final long mostSteps;
  private @Nullable GuestProcess leader;
  private Runnable onExit = () -> {};
  private Consumer<String> onGap = gap -> {};
  private @Nullable Supplier<String> failureAtGap;
  private long steps;
  private long stepsInSlice;
  private long slicesBegun;
  private long slicesDone;
  private long unclockedMicros;

  ProcessTree(Kernel kernel, Stdio stdio) {
    this.kernel = kernel;
    this.stdio = stdio;
    this.mostSteps = kernel.budget(Budget.STEPS);
  }

  public GuestProcess leader() {
    return Objects.requireNonNull(leader);
  }

  public boolean hasEnded() {
    return members.isEmpty();
  }

  /** Sets what to call, before time moves on, each time one of the processes has ended. */
  public void onExit(Runnable listener) {
    onExit = listener;
  }

  public void signalAll(Signal signal) {
    List.copyOf(members).forEach(process -> process.signal(signal));
  }

  /** Tells the test of something that a real sandbox would have done, as a byte string. */
  public void noteGap(String what) {
    noteGap(what, List.of());
  }

  /** Tells the test of a command that only a stub could answer. */
  void noteUnanswered(List<String> words) {
    noteGap(String.join(" ", words), words.stream().map(Bytes::toText).toList());
  }

  private void noteGap(String what, List<String> command) {
    String text = Bytes.toText(what.substring(0, Math.min(what.length(), LONGEST_GAP)));
    kernel.stubs().noteGap(new Gap(text, command));
    if (gaps.size() < MOST_GAPS) {
      gaps.add(text);
    }
    if (failureAtGap != null) {
      String failure = failureAtGap.get();
      failureAtGap = null;
      kernel.stubs().noteFailure(new AssertionError(failure));
      stdio.err.force(Bytes.toArray(Bytes.fromText("createos-emulator: " + failure + "\n")));
    }
    onGap.accept(text);
  }

  public void onGap(Consumer<String> listener) {
    onGap = listener;
  }

  /** Has the next gap fail the test with this text, which no redirection hides from stderr. */
  public void failTestAtFirstGap(Supplier<String> explanation) {
    failureAtGap = explanation;
  }

  /** Returns the first few things that it met and that are not emulated. */
  public List<String> gaps() {
    return List.copyOf(gaps);
  }

  /** Whether some process, in the foreground if there is a terminal, waits for a time to come. */
  public boolean isOnClock() {
    Terminal terminal = stdio.terminal;
    for (GuestProcess process : members) {
      if (process.isOnClock() && (terminal == null || terminal.isForeground(process))) {
        return kernel.isRunning();
      }
    }
    return false;
  }

  public PollingLoop pollingLoop() {
    return pollingLoop;
  }

  /** Notes input from outside, which like any wait gives the job a fresh budget of steps. */
  public void refreshBudget() {
    steps = 0;
  }

  /** A job in a save. */
  public record Saved(
      List<SavedProcess> members,
      int leader,
      int foregroundGroup,
      long steps,
      long stepsInSlice,
      long unclockedMicros)
      implements Job.Saved {}

  public Saved save() {
    List<GuestProcess> all = new ArrayList<>(members);
    if (!all.contains(leader())) {
      all.add(leader());
    }
    return new Saved(
        all.stream().map(GuestProcess::save).toList(),
        leader().pid(),
        stdio.terminal == null ? 0 : stdio.terminal.foregroundGroup(),
        steps,
        stepsInSlice,
        unclockedMicros);
  }

  /** Returns this paused job as it is in a fork. */
  public ProcessTree copyInto(Kernel fork, Stdio forkStdio) {
    Saved saved = save();
    return restore(
        new Saved(
            saved.members.stream().map(SavedProcess::inFork).toList(),
            saved.leader,
            saved.foregroundGroup,
            steps,
            stepsInSlice,
            unclockedMicros),
        fork,
        forkStdio);
  }

  /**
   * A thread cannot be copied, so only processes that said how to go on do so; a leader that did
   * not shows as killed.
   */
  public static ProcessTree restore(Saved saved, Kernel kernel, Stdio stdio) {
    var tree = new ProcessTree(kernel, stdio);
    tree.steps = saved.steps;
    tree.stepsInSlice = saved.stepsInSlice;
    tree.unclockedMicros = saved.unclockedMicros;
    // Held meanwhile, so that the streams which no process has open any more are closed here too.
    List<Handle> streams = List.of(stdio.in, stdio.out, stdio.err);
    streams.forEach(Handle::retain);
    Map<FileHandle.Saved, Handle> files = new HashMap<>();
    List<GuestProcess> copies =
        saved.members.stream().map(each -> each.createIn(tree, files)).toList();
    tree.leader = kernel.process(saved.leader);
    if (stdio.terminal != null) {
      stdio.terminal.setForeground(saved.foregroundGroup);
    }
    for (int i = 0; i < copies.size(); i++) {
      copies.get(i).goOnFrom(saved.members.get(i));
    }
    streams.forEach(Handle::release);
    return tree;
  }

  /** Leaves out the children that a server which does go on has forked for its connections. */
  public List<GuestProcess> lostInCopies() {
    Set<List<String>> carried =
        members.stream()
            .filter(process -> process.continuation() != null)
            .map(GuestProcess::arguments)
            .collect(Collectors.toSet());
    return members.stream().filter(process -> !carried.contains(process.arguments())).toList();
  }

  public @Nullable Terminal terminal() {
    return stdio.terminal;
  }

  Kernel kernel() {
    return kernel;
  }

  Stdio stdio() {
    return stdio;
  }

  /** On replay that is a gap, since the image that was recorded on may have the program. */
  void noteMissingProgram(List<String> words) {
    if (failureAtGap != null) {
      noteUnanswered(words);
    }
  }

  void startLeader(Launch launch) {
    leader = Spawner.create(null, this, launch.inNewSession());
    if (stdio.terminal != null) {
      stdio.terminal.setForeground(leader.groupId());
    }
    leader.startOnOwnFiber();
  }

  void add(GuestProcess process) {
    members.add(process);
  }

  void remove(GuestProcess process) {
    members.remove(process);
    kernel.scheduler().soon(() -> onExit.run());
  }

  void spend(long count) {
    steps += count;
    stepsInSlice += count;
    if (steps > mostSteps) {
      throw new BudgetExceededException(Budget.STEPS, mostSteps);
    }
  }

  boolean hasUsedItsSlice() {
    return stepsInSlice >= SLICE_STEPS;
  }

  /** Ends a slice, and returns what becomes true once the others have had their turn. */
  BooleanSupplier giveWay() {
    unclockedMicros += kernel.noteSlice(stepsInSlice);
    stepsInSlice = 0;
    boolean[] hasTurn = {false};
    slicesBegun++;
    kernel
        .scheduler()
        .afterOthers(
            () -> {
              slicesDone++;
              hasTurn[0] = true;
              kernel.poke();
            });
    return () -> hasTurn[0];
  }

  /** Returns a mark for {@link #hasComputedSince}. */
  long slicesDone() {
    return slicesDone;
  }

  boolean hasComputedSince(long mark) {
    return slicesBegun > mark;
  }

  /**
   * Returns the time by which its own timers go. On a clock that stands still, that includes its
   * computing, so that {@code timeout} can end a busy loop.
   */
  long uptime() {
    return kernel.dispatcher().uptime() + unclockedMicros;
  }

  /**
   * Ends a command that passed a budget. The message goes to the job's own stderr, where no
   * redirection can hide it. On a terminal the shell is spared, unless it is the offender.
   */
  void abort(GuestProcess offender, String message) {
    stdio.err.force(Bytes.toArray(message + "\n"));
    refreshBudget();
    if (stdio.terminal == null) {
      signalAll(Signal.KILL);
    } else {
      kernel.group(offender.groupId()).forEach(process -> process.signal(Signal.KILL));
    }
  }
}
