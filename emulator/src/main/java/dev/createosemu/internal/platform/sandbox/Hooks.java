package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.machine.Agent;
import dev.createosemu.internal.machine.Job;
import dev.createosemu.internal.machine.JobSpec;
import dev.createosemu.internal.machine.JobStreams;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.time.Alarm;
import dev.createosemu.internal.time.Due;
import dev.createosemu.internal.time.Micros;
import dev.createosemu.internal.time.Pending;
import dev.createosemu.internal.time.Scheduler;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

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
  private boolean isListed;
  private @Nullable Job running;

  /** The uptime at which the running hook is killed: the guest's clock stops during a pause. */
  private Duration killAt = Duration.ZERO;

  private Hooks(Sandbox sandbox, long deadline, Runnable onDone) {
    this.scheduler = sandbox.context().scheduler();
    this.sandbox = sandbox;
    this.machine = sandbox.machine();
    this.timeLimit = new Alarm(scheduler);
    this.deadline = deadline;
    this.onDone = onDone;
    sandbox.hooks.add(this);
  }

  /** Only those before a pause have a deadline. */
  record Saved(
      long deadline,
      boolean isListed,
      List<String> paths,
      @Nullable Integer running,
      Duration killAt,
      @Nullable Due timeLimit) {}

  static void runAfterResume(Sandbox sandbox) {
    new Hooks(sandbox, Micros.NEVER, () -> {}).list();
  }

  static void runBeforePause(Sandbox sandbox, Runnable onDone) {
    new Hooks(
            sandbox,
            sandbox.context().scheduler().nowMicros() + Micros.of(ALL_BEFORE_PAUSE),
            onDone)
        .list();
  }

  /** The sandbox's jobs must have been restored. A hook that did not go on counts as ended. */
  static void restore(Sandbox sandbox, Saved saved, Runnable onReadyToPause) {
    var hooks =
        new Hooks(
            sandbox, saved.deadline, saved.deadline == Micros.NEVER ? () -> {} : onReadyToPause);
    hooks.isListed = saved.isListed;
    hooks.paths.addAll(saved.paths);
    hooks.timeLimit.reserve(saved.timeLimit);
    Optional.ofNullable(saved.running)
        .flatMap(sandbox.jobs()::find)
        .filter(hook -> hook.exitStatus() == null)
        .ifPresentOrElse(
            hook -> hooks.watch(hook, saved.killAt),
            () -> hooks.scheduler.soon(saved.isListed ? hooks::runNext : hooks::list));
  }

  Saved save() {
    return new Saved(
        deadline,
        isListed,
        List.copyOf(paths),
        running == null ? null : running.pid(),
        killAt,
        timeLimit.save());
  }

  void noteResume() {
    if (!timeLimit.isSet()) {
      killWhenDue();
    }
  }

  private void list() {
    String directory =
        deadline == Micros.NEVER ? "/etc/createos/post-resume.d" : "/etc/createos/pre-pause.d";

    Pending<List<String>> names = machine.withFiles(files -> files.hooksIn(directory));
    names.whenDone(
        () -> {
          isListed = true;
          if (!names.hasFailed()) {
            names.get().forEach(name -> paths.add(Paths.join(directory, name)));
          }
          runNext();
        });
  }

  private void runNext() {
    running = null;
    if (paths.isEmpty() || scheduler.nowMicros() >= deadline || !machine.isRunning()) {
      sandbox.hooks.remove(this);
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
            sandbox.jobs().add(hook.get());
            watch(hook.get(), machine.uptime().plus(EACH_AFTER_RESUME));
          }
        });
  }

  private void killWhenDue() {
    long now = scheduler.nowMicros();
    long left = Micros.of(killAt.minus(machine.uptime()));
    if (running == null || running.exitStatus() != null) {
      return;
    }
    if (left <= 0 || now >= deadline) {
      running.signalLeader(Signal.KILL);
    } else if (machine.isRunning()) {
      timeLimit.setAt(Math.min(deadline, now + left), this::killWhenDue);
    }
  }

  private void watch(Job hook, Duration limit) {
    running = hook;
    killAt = limit;
    GapWatch.ofHook(sandbox, hook);
    hook.holdAdvances(ALL_BEFORE_PAUSE);
    killWhenDue();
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
