package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.machine.Agent;
import dev.createosemu.internal.machine.Job;
import dev.createosemu.internal.machine.JobSpec;
import dev.createosemu.internal.machine.JobStreams;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.time.Alarm;
import dev.createosemu.internal.time.Micros;
import dev.createosemu.internal.time.Pending;
import dev.createosemu.internal.time.Scheduler;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;

/** Runs the executables of a directory one after another, in name order. Failures are ignored. */
final class Hooks {
  private static final Duration EACH_AFTER_RESUME = Duration.ofSeconds(30);
  private static final Duration ALL_BEFORE_PAUSE = Duration.ofSeconds(5);

  private final Scheduler scheduler;
  private final Sandbox sandbox;
  private final Machine machine;
  private final Queue<String> paths = new ArrayDeque<>(0);
  private final Alarm timeLimit;
  private final long deadline;
  private final Runnable onDone;

  private Hooks(Scheduler scheduler, Sandbox sandbox, long deadline, Runnable onDone) {
    this.scheduler = scheduler;
    this.sandbox = sandbox;
    this.machine = sandbox.machine();
    this.timeLimit = new Alarm(scheduler);
    this.deadline = deadline;
    this.onDone = onDone;
  }

  static void runAfterResume(Scheduler scheduler, Sandbox sandbox) {
    new Hooks(scheduler, sandbox, Micros.NEVER, () -> {}).run("/etc/createos/post-resume.d");
  }

  static void runBeforePause(Scheduler scheduler, Sandbox sandbox, Runnable onDone) {
    long deadline = scheduler.nowMicros() + Micros.of(ALL_BEFORE_PAUSE);
    new Hooks(scheduler, sandbox, deadline, onDone).run("/etc/createos/pre-pause.d");
  }

  private void run(String directory) {
    // It is nearly always missing, and a failure that unwinds this far is slow.
    Pending<List<String>> names =
        machine.withFiles(
            files -> files.isDirectory(directory) ? files.list(directory) : List.of());
    names.whenDone(
        () -> {
          if (!names.hasFailed()) {
            names.get().forEach(name -> paths.add(Paths.join(directory, name)));
          }
          runNext();
        });
  }

  private void runNext() {
    if (paths.isEmpty() || scheduler.nowMicros() >= deadline || !machine.isRunning()) {
      onDone.run();
      return;
    }
    Pending<Job> hook =
        machine.start(
            JobSpec.of(List.of(paths.remove()), Agent.ENVIRONMENT), new JobStreams.None());
    hook.whenDone(
        () -> {
          if (hook.hasFailed()) {
            // Not executable, so not a hook.
            scheduler.soon(this::runNext);
          } else {
            watch(hook.get());
          }
        });
  }

  /** A hook's own limit is on the guest's clock, which stops during a pause. */
  private void killAtUptime(Job hook, Duration uptime) {
    long now = scheduler.nowMicros();
    long left = Micros.of(uptime.minus(machine.uptime()));
    if (hook.exitStatus() != null) {
      return;
    }
    if (left <= 0 || now >= deadline) {
      hook.signalLeader(Signal.KILL);
    } else if (machine.isRunning()) {
      timeLimit.setAt(Math.min(deadline, now + left), () -> killAtUptime(hook, uptime));
    } else {
      sandbox.atNextResume(() -> killAtUptime(hook, uptime));
    }
  }

  private void watch(Job hook) {
    sandbox.jobs().add(hook);
    GapWatch.ofHook(sandbox, hook);
    hook.holdAdvances(ALL_BEFORE_PAUSE);
    killAtUptime(hook, machine.uptime().plus(EACH_AFTER_RESUME));
    hook.onExit(
        () -> {
          if (hook.exitStatus() != null) {
            hook.onExit(() -> {});
            timeLimit.cancel();
            runNext();
          }
        });
  }
}
