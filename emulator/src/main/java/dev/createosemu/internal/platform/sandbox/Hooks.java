package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.guest.fs.BudgetExceededException;
import dev.createosemu.internal.guest.fs.OsException;
import dev.createosemu.internal.guest.fs.Paths;
import dev.createosemu.internal.guest.image.Boot;
import dev.createosemu.internal.guest.os.Job;
import dev.createosemu.internal.guest.os.Launch;
import dev.createosemu.internal.guest.os.Machine;
import dev.createosemu.internal.guest.os.Signal;
import dev.createosemu.internal.guest.os.Stdio;
import dev.createosemu.internal.time.Alarm;
import dev.createosemu.internal.time.Micros;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;

/** Runs the executables of a directory one after another, in name order. Failures are ignored. */
final class Hooks {
  private static final Duration EACH_AFTER_RESUME = Duration.ofSeconds(30);
  private static final Duration ALL_BEFORE_PAUSE = Duration.ofSeconds(5);

  private final Machine machine;
  private final Queue<String> paths = new ArrayDeque<>(0);
  private final Alarm timeLimit;
  private final long deadline;
  private final Runnable onDone;

  private Hooks(Machine machine, String directory, long deadline, Runnable onDone) {
    this.machine = machine;
    this.timeLimit = new Alarm(machine.scheduler());
    this.deadline = deadline;
    this.onDone = onDone;
    if (machine.fileSystem().asRoot().isDirectory(directory)) {
      machine
          .fileSystem()
          .asRoot()
          .list(directory)
          .forEach(name -> paths.add(Paths.join(directory, name)));
    }
  }

  static void runAfterResume(Machine machine) {
    new Hooks(machine, "/etc/createos/post-resume.d", Micros.NEVER, () -> {}).runNext();
  }

  static void runBeforePause(Machine machine, Runnable onDone) {
    long deadline = machine.scheduler().nowMicros() + Micros.of(ALL_BEFORE_PAUSE);
    new Hooks(machine, "/etc/createos/pre-pause.d", deadline, onDone).runNext();
  }

  private void runNext() {
    long now = machine.scheduler().nowMicros();
    while (!paths.isEmpty() && now < deadline && machine.isRunning()) {
      Launch launch =
          Launch.of(List.of(paths.remove()))
              .withoutShellFallback()
              .environment(Boot.BASE_ENVIRONMENT);
      try {
        watch(machine.launch(launch, Stdio.discarded()));
        return;
      } catch (OsException | BudgetExceededException ignored) {
        // Not executable, so not a hook.
      }
    }
    onDone.run();
  }

  /** A hook's own limit is on the guest's clock, which stops during a pause. */
  private void killAtUptime(Job hook, Duration uptime) {
    long now = machine.scheduler().nowMicros();
    long left = Micros.of(uptime.minus(machine.uptime()));
    if (hook.leader().hasEnded()) {
      return;
    }
    if (left <= 0 || now >= deadline) {
      hook.leader().signal(Signal.KILL);
    } else if (machine.isRunning()) {
      timeLimit.setAt(Math.min(deadline, now + left), () -> killAtUptime(hook, uptime));
    } else {
      machine.atNextResume(() -> killAtUptime(hook, uptime));
    }
  }

  private void watch(Job hook) {
    killAtUptime(hook, machine.uptime().plus(EACH_AFTER_RESUME));
    hook.onExit(
        () -> {
          if (hook.leader().hasEnded()) {
            hook.onExit(() -> {});
            timeLimit.cancel();
            runNext();
          }
        });
  }
}
