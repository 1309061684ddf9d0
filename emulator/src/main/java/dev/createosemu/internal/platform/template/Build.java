package dev.createosemu.internal.platform.template;

import dev.createosemu.Operation;
import dev.createosemu.internal.guest.fs.BudgetExceededException;
import dev.createosemu.internal.guest.fs.Bytes;
import dev.createosemu.internal.guest.fs.Errno;
import dev.createosemu.internal.guest.fs.OsException;
import dev.createosemu.internal.guest.fs.Paths;
import dev.createosemu.internal.guest.fs.Volume;
import dev.createosemu.internal.guest.os.Job;
import dev.createosemu.internal.guest.os.Machine;
import dev.createosemu.internal.guest.os.NotEmulated;
import dev.createosemu.internal.guest.os.Pipe;
import dev.createosemu.internal.guest.os.Signal;
import dev.createosemu.internal.guest.os.Stdio;
import dev.createosemu.internal.platform.Ground;
import dev.createosemu.internal.platform.Text;
import dev.createosemu.internal.platform.template.skip.Skips;
import dev.createosemu.internal.platform.template.skip.StepSupervisor;
import dev.createosemu.internal.time.Alarm;
import dev.createosemu.internal.time.Micros;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;

/** One template's build: its steps in order, on a machine of its own. */
final class Build {
  /** Pulling the base and packing the result, which the steps' own time comes on top of. */
  private static final Duration OVERHEAD = Duration.ofSeconds(30);

  private static final Duration TIME_LIMIT = Duration.ofMinutes(10);
  private static final long LARGEST_MIB = 5120;

  private final Ground ground;
  private final Template template;
  private final Machine machine;
  private final BuildHost host;
  private final StepMounts mounts;
  private final Runnable onEnd;
  private final BuiltFiles result;
  private final Stage stage;
  private final boolean strict;
  private final Skips skips;
  private final Queue<Instruction> steps;
  private final Alarm timeLimit;
  private final Alarm packing;
  private final long stepCount;
  private int stepNumber;
  private long stepStartedAt;

  Build(
      Ground ground,
      Template template,
      Machine machine,
      BuildHost host,
      StepMounts mounts,
      Runnable onEnd) {
    this.ground = ground;
    this.template = template;
    this.machine = machine;
    this.host = host;
    this.mounts = mounts;
    this.onEnd = onEnd;
    this.result = new BuiltFiles(machine.fileSystem());
    this.stage = new Stage(machine.fileSystem().asRoot());
    this.strict = ground.settings().strictTemplates();
    this.skips =
        new Skips(
            template.dockerfile.base().programs(),
            machine.fileSystem().asRoot(),
            strict,
            this::logForStep);
    this.steps = new ArrayDeque<>(template.dockerfile.steps());
    this.timeLimit = new Alarm(ground.scheduler());
    this.packing = new Alarm(ground.scheduler());
    this.stepCount = steps.stream().filter(Build::makesLayer).count();
  }

  void start() {
    template.start(ground.now());
    machine.resume();
    timeLimit.setAfter(TIME_LIMIT, this::fail);
    logAsRunner("building");
    template.log().add("#0 building with \"default\" instance using docker driver");
    switch (ground.troubles().courseOf(Operation.BUILD, template.owner, null)) {
      case SUCCEEDS -> proceed();
      case FAILS -> {
        template.log().add("ERROR: failed to solve: the builder failed");
        fail();
      }
      case STALLS -> template.stalled = true;
    }
  }

  void abandon() {
    fail();
  }

  private void proceed() {
    try {
      while (!steps.isEmpty()) {
        Instruction instruction = steps.remove();
        if (makesLayer(instruction)) {
          stepNumber++;
          stepStartedAt = ground.scheduler().nowMicros();
          logForStep("[" + stepNumber + "/" + stepCount + "] " + instruction);
        }
        if (startsJob(instruction)) {
          return;
        }
        if (makesLayer(instruction)) {
          logDone();
        }
      }
      packing.setAfter(OVERHEAD, this::pack);
    } catch (BuildFailure | OsException | BudgetExceededException e) {
      logForStep("ERROR: " + e.getMessage());
      fail();
    }
  }

  /** Applies an instruction, and returns whether the build has to wait for it. */
  private boolean startsJob(Instruction instruction) {
    try {
      Optional<Stage.Run> command = stage.apply(instruction);
      return command.isPresent() && startsJob(instruction, command.get());
    } catch (UnknownAccount e) {
      if (skips.skipsStepAs(e.name, Bytes.fromText(instruction.arguments()), stage.directory())) {
        return false;
      }
      throw e;
    }
  }

  private boolean startsJob(Instruction instruction, Stage.Run command) {
    StepSupervisor supervisor = skips.superviseStep(command.options().command(), stage.directory());
    host.supervisor = supervisor;
    host.offline = command.options().offline();
    for (RunOptions.Scratch each : command.options().mounts()) {
      mounts.mount(Paths.join(stage.directory(), each.target()), each.cacheId());
    }
    var stdio =
        Stdio.of(
            new Pipe(() -> {}), new StepOutput(this::logOutput), new StepOutput(this::logOutput));
    try {
      Job job = machine.launch(command.launch(), stdio);
      job.onExit(
          () -> {
            if (job.leader().hasEnded() && template.isInFlight()) {
              job.onExit(() -> {});
              job.signalAll(Signal.KILL);
              conclude(instruction, job, supervisor);
            }
          });
      return true;
    } catch (OsException e) {
      if (e.errno() != Errno.ENOENT || !supervisor.skipsRest(NotEmulated.EXIT_CODE)) {
        throw e;
      }
      mounts.endStep();
      return false;
    }
  }

  private void conclude(Instruction instruction, Job job, StepSupervisor supervisor) {
    int exitCode = Objects.requireNonNull(job.leader().exitStatus()).code();
    boolean failed = exitCode != 0 && !supervisor.skipsRest(exitCode);
    mounts.endStep();
    if (failed) {
      logForStep(
          "ERROR: process %s did not complete successfully: exit code: %s"
              .formatted(Text.quote("/bin/sh -c " + instruction.arguments()), exitCode));
      fail();
    } else if (skips.refusedAny() || (strict && !job.gaps().isEmpty())) {
      logForStep(
          "ERROR: this step needs something that is not emulated, and strict_templates is on");
      fail();
    } else {
      logDone();
      proceed();
    }
  }

  private void pack() {
    BuildLog log = template.log();
    Volume.Image files = result.export();
    long bytes = result.bytes();
    stepNumber++;
    logForStep("exporting to image");
    logForStep("naming to docker.io/library/createos-template-build done");
    log.add(digest());
    long mib = (bytes >> 20) + 1;
    if (mib > LARGEST_MIB) {
      log.add("ext4 size " + mib + " MiB exceeds cap " + LARGEST_MIB + " MiB");
      fail();
      return;
    }
    log.add(
        "[runner] uploading rootfs.ext4.zst sha="
            + digest()
            + " size="
            + bytes / 3
            + " ext4="
            + bytes);
    template.succeed(files, bytes);
    log.add("{\"status\":\"success\",\"data\":{\"ok\":true}}");
    logAsRunner("done");
    end();
  }

  private void fail() {
    template.fail();
    end();
  }

  private void end() {
    timeLimit.cancel();
    packing.cancel();
    mounts.endBuild();
    machine.destroy();
    onEnd.run();
  }

  private void logAsRunner(String what) {
    var time = ground.now().truncatedTo(ChronoUnit.SECONDS);
    template.log().add("[runner] " + time + " " + what + " " + template.id());
  }

  private void logOutput(String line) {
    logForStep(String.format(Locale.ROOT, "%.3f %s", stepSeconds(), line));
  }

  private void logDone() {
    logForStep(String.format(Locale.ROOT, "DONE %.1fs", stepSeconds()));
  }

  private void logForStep(String text) {
    template.log().add("#" + stepNumber + " " + text);
  }

  private double stepSeconds() {
    return Micros.toSeconds(ground.scheduler().nowMicros() - stepStartedAt);
  }

  private String digest() {
    byte[] bytes = new byte[32];
    machine.random().nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }

  private static boolean makesLayer(Instruction instruction) {
    return instruction.keyword().matches("FROM|RUN|WORKDIR");
  }
}
