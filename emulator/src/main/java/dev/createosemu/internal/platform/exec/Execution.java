package dev.createosemu.internal.platform.exec;

import dev.createosemu.internal.guest.fs.BudgetExceededException;
import dev.createosemu.internal.guest.fs.Errno;
import dev.createosemu.internal.guest.fs.OsException;
import dev.createosemu.internal.guest.os.ExitStatus;
import dev.createosemu.internal.guest.os.Job;
import dev.createosemu.internal.guest.os.Pipe;
import dev.createosemu.internal.guest.os.Signal;
import dev.createosemu.internal.guest.os.Sink;
import dev.createosemu.internal.guest.os.Stdio;
import dev.createosemu.internal.platform.Ground;
import dev.createosemu.internal.platform.Text;
import dev.createosemu.internal.platform.sandbox.Connections;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.time.Alarm;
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
  private final StrictCommands strict;
  private final Connections connections;
  private final Alarm timeLimit;
  private @Nullable Job job;
  private @Nullable String startError;
  private int openOutputs = 2;
  private boolean timedOut;
  private boolean released;

  Execution(Ground ground, Sandbox sandbox, Receiver receiver) {
    this.strict = new StrictCommands(ground.settings().strictCommands());
    this.sandbox = sandbox;
    this.scheduler = sandbox.machine().scheduler();
    this.receiver = receiver;
    this.connections = sandbox.connections();
    this.timeLimit = new Alarm(scheduler);
  }

  /** Takes a command's output. */
  interface Receiver {
    void accept(Stream stream, byte[] bytes);

    boolean hasRoom();

    /** Called once, when the command has exited and both outputs are closed. */
    void finished();
  }

  void start(ExecRequest request, Map<String, String> environment, String stdin) {
    byte[] input = stdin.getBytes(StandardCharsets.UTF_8);
    sandbox.meter().receive(input.length);
    var in = new Pipe(sandbox.machine()::poke);
    in.put(input);
    try {
      var out = new Output(Stream.STDOUT);
      var err = new Output(Stream.STDERR);
      var stdio = stdin.isEmpty() ? Stdio.withoutInput(out, err) : Stdio.of(in, out, err);
      job = sandbox.machine().launch(request.toLaunch(environment), stdio);
    } catch (OsException e) {
      startError = describe(request.command(), e);
      return;
    } catch (BudgetExceededException e) {
      startError = e.getMessage();
      return;
    }
    job.onExit(this::checkFinished);
    timeLimit.setAfter(
        TIME_LIMIT,
        () -> {
          timedOut = true;
          connections.topic().changed();
          terminate();
        });
  }

  /** Returns why the command never started, or null if it did. */
  @Nullable String startError() {
    return startError;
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
    return new Wait(
        connections.topic(), () -> isCut() || condition.getAsBoolean(), this::isOnClock);
  }

  int exitCode() {
    if (job != null && strict.fails(job)) {
      return StrictCommands.FAILURE.code();
    }
    ExitStatus status = job == null ? null : job.leader().exitStatus();
    return status == null || status.signal() != null ? NO_EXIT_CODE : status.code();
  }

  /** Ends the call. An unfinished command is terminated, unless a pause has frozen it. */
  void release() {
    if (!released) {
      released = true;
      timeLimit.cancel();
      if (job != null && !isCut()) {
        terminate();
      }
    }
  }

  private void terminate() {
    Job tree = job;
    if (tree != null) {
      tree.signalAll(Signal.TERM);
      scheduler.after(GRACE, () -> tree.signalAll(Signal.KILL));
    }
  }

  private void checkFinished() {
    if (job != null && job.leader().hasEnded() && openOutputs == 0 && !released && !isCut()) {
      released = true;
      timeLimit.cancel();
      if (strict.fails(job)) {
        receiver.accept(Stream.STDERR, StrictCommands.complaint(job));
      }
      receiver.finished();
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
