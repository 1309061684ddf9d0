package dev.createosemu.internal.simulated;

import dev.createosemu.internal.machine.ExitStatus;
import dev.createosemu.internal.machine.Job;
import dev.createosemu.internal.machine.JobStreams;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Kernel;
import dev.createosemu.internal.simulated.os.Pipe;
import dev.createosemu.internal.simulated.os.ProcessTree;
import dev.createosemu.internal.simulated.os.Stdio;
import dev.createosemu.internal.simulated.os.Terminal;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A tree of simulated processes, with the outside ends of its input. */
final class SimulatedJob implements Job {
  private final Kernel kernel;
  private final Pipe stdin;
  private final @Nullable Terminal terminal;
  private final ProcessTree tree;

  SimulatedJob(Kernel kernel, JobStreams streams, Function<Stdio, ProcessTree> launcher) {
    this.kernel = kernel;
    this.stdin = new Pipe(kernel::poke);
    stdin.openWriter();
    this.terminal =
        streams instanceof JobStreams.OnTerminal on
            ? new Terminal(kernel, on.screen(), on.rows(), on.columns())
            : null;
    Stdio stdio;
    if (streams instanceof JobStreams.Pipes pipes) {
      stdio =
          pipes.hasInput()
              ? Stdio.of(stdin, pipes.out(), pipes.err())
              : Stdio.withoutInput(pipes.out(), pipes.err());
    } else {
      stdio = terminal == null ? Stdio.discarded() : Stdio.of(terminal);
    }
    this.tree = launcher.apply(stdio);
  }

  ProcessTree tree() {
    return tree;
  }

  @Override
  public int pid() {
    return tree.leader().pid();
  }

  @Override
  public @Nullable ExitStatus exitStatus() {
    return tree.leader().exitStatus();
  }

  @Override
  public boolean hasEnded() {
    return tree.hasEnded();
  }

  @Override
  public void onExit(Runnable listener) {
    tree.onExit(listener);
  }

  @Override
  public void signalLeader(Signal signal) {
    tree.leader().signal(signal);
  }

  @Override
  public void signalGroup(Signal signal) {
    group().forEach(process -> process.signal(signal));
  }

  @Override
  public void signalAll(Signal signal) {
    tree.signalAll(signal);
  }

  @Override
  public void write(byte[] bytes) {
    tree.refreshBudget();
    if (terminal != null) {
      terminal.type(bytes);
    } else if (stdin.hasReader()) {
      stdin.put(bytes);
    }
  }

  @Override
  public void closeInput() {
    stdin.closeWriter();
  }

  @Override
  public boolean hasRoomForInput() {
    return terminal == null ? stdin.isWritable() : terminal.hasRoomForInput();
  }

  @Override
  public boolean hasTakenItsInput() {
    return !stdin.isOverfull();
  }

  @Override
  public void resizeTerminal(int rows, int columns) {
    Objects.requireNonNull(terminal).resize(rows, columns);
  }

  @Override
  public Running foreground() {
    return running(group().stream().findFirst().orElse(tree.leader()));
  }

  @Override
  public boolean isOnClock() {
    return tree.isOnClock();
  }

  @Override
  public List<String> gaps() {
    return tree.gaps();
  }

  @Override
  public void onGap(Consumer<String> listener) {
    tree.onGap(listener);
  }

  @Override
  public List<Running> lostInCopies() {
    return tree.lostInCopies().stream().map(SimulatedJob::running).toList();
  }

  @Override
  public Set<Integer> listeningPorts() {
    return kernel.ports().openedBy(tree);
  }

  @Override
  public Job continueIn(Machine copy, JobStreams streams) {
    Kernel fork = ((SimulatedMachine) copy).kernel();
    return new SimulatedJob(fork, streams, stdio -> tree.copyInto(fork, stdio));
  }

  @Override
  public Saved save() {
    return tree.save();
  }

  private static Running running(GuestProcess process) {
    return new Running(process.pid(), process.arguments());
  }

  private List<GuestProcess> group() {
    return kernel.group(terminal == null ? tree.leader().groupId() : terminal.foregroundGroup());
  }
}
