package dev.createosemu.internal.platform.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.createosemu.internal.machine.ExitStatus;
import dev.createosemu.internal.machine.Job;
import dev.createosemu.internal.machine.JobStreams;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.machine.Sink;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.exec.Stream;
import dev.createosemu.internal.platform.sandbox.GapWatch;
import dev.createosemu.internal.platform.sandbox.LostJob;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A process that the agent keeps a record of, with its input and its retained output. */
public final class ManagedProcess {
  private final String id;
  private final ProcessSpec spec;
  private final Sandbox sandbox;

  private final ProcessTable table;
  private final Instant createdAt;
  private final OutputLog output;

  /** Its stderr, or its terminal. */
  private final Sink errors;

  private @Nullable Job job;
  private @Nullable GapWatch gaps;
  private @Nullable Instant finishedAt;
  private @Nullable String lossNote;
  private int openOutputs;
  private long inputSeq;
  private boolean stdinClosed;
  private boolean terminating;
  private boolean failedStrictly;

  ManagedProcess(String id, ProcessSpec spec, ProcessTable table, Instant createdAt) {
    this.id = id;
    this.spec = spec;
    this.sandbox = table.sandbox();

    this.table = table;
    this.output = table.newLog();
    this.errors = new Output(spec.terminal() == null ? Stream.STDERR : Stream.PTY);
    this.createdAt = createdAt;
    this.openOutputs = spec.terminal() == null ? 2 : 1;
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
    return job().pid();
  }

  public State state() {
    return exitStatus() != null ? State.EXITED : terminating ? State.TERMINATING : State.RUNNING;
  }

  /** Returns how the leader ended, or null while it runs. */
  public @Nullable ExitStatus exitStatus() {
    return failedStrictly ? GapWatch.FAILURE : job().exitStatus();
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

  /** Says why some of it is gone, if a fork or a snapshot could not carry that. */
  public @Nullable String lossNote() {
    return lossNote;
  }

  public OutputLog output() {
    return output;
  }

  /** Returns the process that holds a live terminal, or null. */
  public Job.@Nullable Running foreground() {
    return spec.terminal() == null || exitStatus() != null ? null : job().foreground();
  }

  public void closeStdin() {
    if (spec.terminal() != null) {
      throw ProcessRefusals.wrongKind();
    }
    if (!stdinClosed) {
      if (exitStatus() != null && openOutputs > 0) {
        throw exited();
      }
      stdinClosed = true;
      job().closeInput();
    }
  }

  public void resize(ProcessSpec.Size size) {
    if (spec.terminal() == null) {
      throw ProcessRefusals.wrongKind();
    }
    requireRunning();
    job().resizeTerminal(size.rows(), size.columns());
  }

  public void signal(Signal signal) {
    requireRunning();
    job().signalGroup(signal);
  }

  /**
   * Notes that a client has asked about it, as one does that polls it, or misses what a copy has
   * lost.
   */
  public ManagedProcess asked() {
    job().noteWaiter().run();
    if (lossNote != null) {
      sandbox.jobs().listLost(any -> true);
    }
    return this;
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

  JobStreams streams() {
    ProcessSpec.Size size = spec.terminal();
    return size == null
        ? new JobStreams.Pipes(true, new Output(Stream.STDOUT), errors)
        : new JobStreams.OnTerminal(errors, size.rows(), size.columns());
  }

  void follow(Job started) {
    job = started;
    sandbox.jobs().add(started);
    if (spec.isInteractiveShell()) {
      GapWatch.ofInteractiveShell(sandbox, started, errors);
    } else {
      gaps = GapWatch.ofCommand(sandbox, started, errors, spec.terminal() != null);
    }
    started.onExit(
        () -> {
          noteExit();
          if (started.hasEnded()) {
            sandbox.activity().noteResult();
          }
        });
    noteExit();
  }

  /** Goes on in a fork from where the original was frozen. */
  void startAsCopyOf(ManagedProcess original) {
    output.copyFrom(original.output);
    finishedAt = original.finishedAt;
    inputSeq = original.inputSeq;
    failedStrictly = original.failedStrictly;
    stdinClosed = original.stdinClosed;
    lossNote = original.lossNote;
    goOn(
        LostJob.of(original.job(), LostJob.Copy.FORK).orElse(null),
        () -> original.job().continueIn(sandbox.machine(), streams()));
  }

  /**
   * A process in a save.
   *
   * @param gaps what it has met so far that is not emulated
   * @param lost what the save cannot carry of it
   */
  record Saved(
      String id,
      ProcessSpec spec,
      Instant createdAt,
      OutputLog.Saved output,
      Job.Saved job,
      List<String> gaps,
      @Nullable LostJob lost,
      @Nullable Instant finishedAt,
      @Nullable String lossNote,
      long inputSeq,
      boolean stdinClosed,
      boolean terminating,
      boolean failedStrictly) {}

  Saved save() {
    return new Saved(
        id,
        spec,
        createdAt,
        output.save(),
        job().save(),
        gaps == null ? List.of() : gaps.save(),
        LostJob.of(job(), LostJob.Copy.SAVE).orElse(null),
        finishedAt,
        lossNote,
        inputSeq,
        stdinClosed,
        terminating,
        failedStrictly);
  }

  void restore(Saved saved) {
    output.restore(saved.output);
    finishedAt = saved.finishedAt;
    lossNote = saved.lossNote;
    inputSeq = saved.inputSeq;
    stdinClosed = saved.stdinClosed;
    terminating = saved.terminating;
    failedStrictly = saved.failedStrictly;
    goOn(saved.lost, () -> sandbox.machine().restore(saved.job, streams()));
    if (gaps != null) {
      gaps.restore(saved.gaps, /* isAwaited= */ finishedAt == null);
    }
  }

  private void goOn(@Nullable LostJob lost, Supplier<Job> copy) {
    LostJob.explain(lost == null ? List.of() : List.of(lost)).ifPresent(this::noteLoss);
    follow(copy.get());
    if (stdinClosed) {
      job().closeInput();
    }
  }

  void requireTakesInput() {
    requireRunning();
    if (stdinClosed) {
      throw ProcessRefusals.conflict("stdin_closed");
    }
  }

  boolean hasRoomForInput() {
    return exitStatus() != null || job().hasRoomForInput();
  }

  /** Whether what was written has been read, but for what a pipe holds. */
  boolean hasTakenItsInput() {
    return exitStatus() != null || job().hasTakenItsInput();
  }

  /** Returns the number of non-empty writes so far. */
  long write(byte[] data) {
    requireTakesInput();
    if (data.length > 0) {
      inputSeq++;
      sandbox.meter().receive(data.length);
      job().write(data);
    }
    return inputSeq;
  }

  void beginTermination() {
    terminating = true;
    job().signalAll(Signal.TERM);
  }

  private void requireRunning() {
    if (exitStatus() != null) {
      throw exited();
    }
  }

  private Refusal exited() {
    Refusal refusal = ProcessRefusals.exited();
    return lossNote == null ? refusal : refusal.with("emulator_note", lossNote);
  }

  private void noteLoss(String note) {
    lossNote = note;
    errors.accept((note + (spec.terminal() == null ? "\n" : "\r\n")).getBytes(UTF_8));
  }

  private void noteExit() {
    if (finishedAt == null && exitStatus() != null) {
      finishedAt = table.now();
      failedStrictly = gaps != null && gaps.conclude();
      if (spec.terminal() != null) {
        job().signalGroup(Signal.HUP);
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
