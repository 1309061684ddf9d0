package dev.createosemu.internal.platform.process;

import dev.createosemu.internal.guest.os.ExitStatus;
import dev.createosemu.internal.guest.os.GuestProcess;
import dev.createosemu.internal.guest.os.Job;
import dev.createosemu.internal.guest.os.Machine;
import dev.createosemu.internal.guest.os.Pipe;
import dev.createosemu.internal.guest.os.Signal;
import dev.createosemu.internal.guest.os.Sink;
import dev.createosemu.internal.guest.os.Stdio;
import dev.createosemu.internal.guest.os.Terminal;
import dev.createosemu.internal.platform.exec.Stream;
import dev.createosemu.internal.platform.exec.StrictCommands;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import java.time.Instant;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A process that the agent keeps a record of, with its input and its retained output. */
public final class ManagedProcess {
  private final String id;
  private final ProcessSpec spec;
  private final Sandbox sandbox;
  private final Machine machine;
  private final ProcessTable table;
  private final Instant createdAt;
  private final OutputLog output = new OutputLog();
  private final Pipe stdin;
  private final @Nullable Terminal terminal;
  private @Nullable Job job;
  private @Nullable Instant finishedAt;
  private int openOutputs;
  private long inputSeq;
  private boolean stdinClosed;
  private boolean terminating;
  private boolean failedStrictly;

  ManagedProcess(String id, ProcessSpec spec, ProcessTable table, Instant createdAt) {
    this.id = id;
    this.spec = spec;
    this.sandbox = table.sandbox();
    this.machine = sandbox.machine();
    this.table = table;
    this.createdAt = createdAt;
    this.stdin = new Pipe(machine::poke);
    stdin.openWriter();
    ProcessSpec.Size size = spec.terminal();
    terminal =
        size == null
            ? null
            : new Terminal(machine, new Output(Stream.PTY), size.rows(), size.columns());
  }

  /** The states that a client can see. */
  public enum State {
    RUNNING,
    TERMINATING,
    EXITED
  }

  public String id() {
    return id;
  }

  public ProcessSpec spec() {
    return spec;
  }

  public int pid() {
    return job().leader().pid();
  }

  public State state() {
    return exitStatus() != null ? State.EXITED : terminating ? State.TERMINATING : State.RUNNING;
  }

  /** Returns how the leader ended, or null while it runs. */
  public @Nullable ExitStatus exitStatus() {
    return failedStrictly ? StrictCommands.FAILURE : job().leader().exitStatus();
  }

  public boolean hasTreeEnded() {
    return job().hasEnded();
  }

  public Instant createdAt() {
    return table.withNanos(createdAt, id);
  }

  public @Nullable Instant finishedAt() {
    return finishedAt == null ? null : table.withNanos(finishedAt, id);
  }

  public OutputLog output() {
    return output;
  }

  /** Returns the process that holds a live terminal, or null. */
  public @Nullable GuestProcess foreground() {
    if (terminal == null || exitStatus() != null) {
      return null;
    }
    return machine.group(terminal.foregroundGroup()).stream().findFirst().orElse(job().leader());
  }

  public void closeStdin() {
    if (terminal != null) {
      throw ProcessRefusals.wrongKind();
    }
    if (!stdinClosed) {
      if (exitStatus() != null && openOutputs > 0) {
        throw ProcessRefusals.exited();
      }
      stdinClosed = true;
      stdin.closeWriter();
    }
  }

  public void resize(ProcessSpec.Size size) {
    if (terminal == null) {
      throw ProcessRefusals.wrongKind();
    }
    requireRunning();
    terminal.resize(size.rows(), size.columns());
  }

  public void signal(Signal signal) {
    requireRunning();
    int group = terminal == null ? job().leader().groupId() : terminal.foregroundGroup();
    machine.group(group).forEach(process -> process.signal(signal));
  }

  Sandbox sandbox() {
    return sandbox;
  }

  Job job() {
    return Objects.requireNonNull(job);
  }

  /** Whether the leader has ended and no descendant holds its output open. */
  boolean hasOutputEnded() {
    return exitStatus() != null && openOutputs == 0;
  }

  void start(Function<Stdio, Job> launcher) {
    openOutputs = terminal == null ? 2 : 1;
    job =
        launcher.apply(
            terminal == null
                ? Stdio.of(stdin, new Output(Stream.STDOUT), new Output(Stream.STDERR))
                : Stdio.of(terminal));
    job.onExit(this::noteExit);
    noteExit();
  }

  /** Goes on in a fork from where the original was frozen. */
  void startAsCopyOf(ManagedProcess original) {
    output.copyFrom(original.output);
    finishedAt = original.finishedAt;
    inputSeq = original.inputSeq;
    failedStrictly = original.failedStrictly;
    stdinClosed = original.stdinClosed;
    if (stdinClosed) {
      stdin.closeWriter();
    }
    start(stdio -> original.job().copyInto(machine, stdio));
  }

  void requireTakesInput() {
    requireRunning();
    if (stdinClosed) {
      throw ProcessRefusals.conflict("stdin_closed");
    }
  }

  boolean hasRoomForInput() {
    return exitStatus() != null
        || (terminal == null ? stdin.isWritable() : terminal.hasRoomForInput());
  }

  /** Whether what was written has been read, but for what a pipe holds. */
  boolean hasTakenItsInput() {
    return exitStatus() != null || !stdin.isOverfull();
  }

  /** Returns the number of non-empty writes so far. */
  long write(byte[] data) {
    requireTakesInput();
    if (data.length > 0) {
      inputSeq++;
      sandbox.meter().receive(data.length);
      job().refreshBudget();
      if (terminal != null) {
        terminal.type(data);
      } else if (stdin.hasReader()) {
        stdin.put(data);
      }
    }
    return inputSeq;
  }

  void beginTermination() {
    terminating = true;
    job().signalAll(Signal.TERM);
  }

  private void requireRunning() {
    if (exitStatus() != null) {
      throw ProcessRefusals.exited();
    }
  }

  private void noteExit() {
    if (finishedAt == null && exitStatus() != null) {
      finishedAt = machine.now();
      if (terminal != null) {
        terminal.signalForeground(Signal.HUP);
      } else if (table.strictCommands().fails(job())) {
        failedStrictly = true;
        table.retain(output, Stream.STDERR, StrictCommands.complaint(job()));
      }
    }
  }

  private final class Output implements Sink {
    private final Stream stream;

    Output(Stream stream) {
      this.stream = stream;
    }

    @Override
    public void accept(byte[] bytes) {
      table.retain(output, stream, bytes);
    }

    @Override
    public void close() {
      openOutputs--;
    }
  }
}
