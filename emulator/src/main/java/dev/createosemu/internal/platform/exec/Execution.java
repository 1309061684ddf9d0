package dev.createosemu.internal.platform.exec;

import dev.createosemu.internal.machine.BudgetExceededException;
import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.ExitStatus;
import dev.createosemu.internal.machine.Job;
import dev.createosemu.internal.machine.JobStreams;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.machine.Sink;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.sandbox.Connections;
import dev.createosemu.internal.platform.sandbox.GapWatch;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.text.Text;
import dev.createosemu.internal.time.Alarm;
import dev.createosemu.internal.time.Pending;
import dev.createosemu.internal.time.Scheduler;
import dev.createosemu.internal.time.Wait;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The life of one exec call's command, whichever way its output goes. */
final class Execution {
  /** What the API reports after a signal, and for a command that never started. */
  static final int NO_EXIT_CODE = -1;

  private static final Duration TIME_LIMIT = Duration.ofHours(1);
  private static final Duration GRACE = Duration.ofSeconds(2);

  private final Sandbox sandbox;
  private final Scheduler scheduler;
  private final Receiver receiver;
  private final Connections connections;
  private final Alarm timeLimit;
  private final Sink stderr = new Output(Stream.STDERR);
  private @Nullable Job job;
  private @Nullable GapWatch gaps;

  private int openOutputs = 2;
  private boolean timedOut;
  private boolean released;
  private boolean failedStrictly;

  Execution(WorldContext context, Sandbox sandbox, Receiver receiver) {
    this.sandbox = sandbox;
    this.scheduler = context.scheduler();
    this.receiver = receiver;
    this.connections = sandbox.connections();
    this.timeLimit = new Alarm(scheduler);
  }

  /** Takes a command's output. */
  interface Receiver {
    void accept(Stream stream, byte[] bytes);

    boolean hasRoom();

    void failedToStart(String why);

    /** Called once, when the command has exited and both outputs are closed. */
    void finished();
  }

  void start(ExecRequest request, Map<String, String> environment, String stdin) {
    byte[] input = stdin.getBytes(StandardCharsets.UTF_8);
    sandbox.meter().receive(input.length);
    var streams =
        new JobStreams.Pipes(
            input.length > 0,
            input.length > 0 ? Bytes.toString(input) : null,
            new Output(Stream.STDOUT),
            stderr);
    Pending<Job> started =
        Pending.begin(() -> sandbox.machine().start(request.toSpec(environment), streams));
    started.whenDone(
        () -> {
          try {
            follow(started.get(), input);
          } catch (OsException e) {
            receiver.failedToStart(describe(request.command(), e));
          } catch (BudgetExceededException e) {
            receiver.failedToStart(String.valueOf(e.getMessage()));
          }
          connections.topic().changed();
        });
  }

  private void follow(Job started, byte[] input) {
    job = started;
    sandbox.jobs().add(started);
    gaps = GapWatch.ofCommand(sandbox, started, stderr, /* onTerminal= */ false);
    started.write(input);
    started.closeInput();
    started.onExit(
        () -> {
          sandbox.jobs().dropEnded();
          checkFinished();
        });
    if (released) {
      terminate();
      return;
    }
    timeLimit.setAfter(
        TIME_LIMIT,
        () -> {
          timedOut = true;
          connections.topic().changed();
          terminate();
        });
  }

  /** Whether the sandbox was paused or destroyed under the call. */
  boolean isCut() {
    return connections.areCut();
  }

  boolean hasTimedOut() {
    return timedOut;
  }

  private boolean isOnClock() {
    return job != null && (timedOut || job.isOnClock());
  }

  Wait waitUntil(BooleanSupplier condition) {
    return new Wait(connections.topic(), () -> isCut() || condition.getAsBoolean(), this::isOnClock)
        .withTimeLimit();
  }

  int exitCode() {
    if (failedStrictly) {
      return GapWatch.FAILURE.code();
    }
    ExitStatus status = job == null ? null : job.exitStatus();
    return status == null || status.signal() != null ? NO_EXIT_CODE : status.code();
  }

  /** Ends the call. An unfinished command is terminated, unless a pause has frozen it. */
  void release() {
    if (!released) {
      released = true;
      timeLimit.cancel();
      if (gaps != null) {
        gaps.abandon();
      }
      if (job != null && !isCut()) {
        terminate();
      }
    }
  }

  private void terminate() {
    Job tree = job;
    if (tree != null) {
      tree.signalAll(Signal.TERM);
      sandbox.jobs().killAfter(GRACE, tree);
    }
  }

  private void checkFinished() {
    if (job != null && job.exitStatus() != null && openOutputs == 0 && !released && !isCut()) {
      failedStrictly = gaps != null && gaps.conclude();
      released = true;
      timeLimit.cancel();
      receiver.finished();
      sandbox.activity().noteResult();
      connections.topic().changed();
    }
  }

  private static String describe(String command, OsException e) {
    return e.errno() == Errno.ENOENT && !command.contains("/")
        ? "exec: " + Text.quote(command) + ": executable file not found in $PATH"
        : "fork/exec " + command + ": " + e.reason().toLowerCase(Locale.ROOT);
  }

  private final class Output implements Sink {
    private final Stream stream;

    Output(Stream stream) {
      this.stream = stream;
    }

    @Override
    public void accept(byte[] bytes) {
      if (isWanted()) {
        receiver.accept(stream, bytes);
      }
    }

    @Override
    public boolean hasRoom() {
      return !isWanted() || receiver.hasRoom();
    }

    @Override
    public void close() {
      openOutputs--;
      scheduler.soon(Execution.this::checkFinished);
    }

    private boolean isWanted() {
      return !released && !isCut();
    }
  }
}
