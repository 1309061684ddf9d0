package dev.createosemu.internal.platform.template;

import dev.createosemu.Operation;
import dev.createosemu.internal.machine.DiskImage;
import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.ExitStatus;
import dev.createosemu.internal.machine.Job;
import dev.createosemu.internal.machine.JobStreams;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.machine.Skipping;
import dev.createosemu.internal.platform.context.OperationFaults.PlannedOutcome;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.text.Text;
import dev.createosemu.internal.time.Alarm;
import dev.createosemu.internal.time.Micros;
import dev.createosemu.internal.time.Pending;
import dev.createosemu.internal.time.Pending.Done;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** One template's build: its steps in order, on a machine of its own. */
final class Build {
  /** Pulling the base and packing the result, which the steps' own time comes on top of. */
  private static final Duration OVERHEAD = Duration.ofSeconds(30);

  private static final Duration TIME_LIMIT = Duration.ofMinutes(10);
  private static final long LARGEST_MIB = 5120;

  private final WorldContext context;
  private final Template template;
  private final Machine machine;
  private final BuildHost host;
  private final StepMounts mounts;
  private final Runnable onEnd;
  private final BuiltFiles result;
  private final Stage stage = new Stage();
  private final boolean strict;
  private final Skipping skips;
  private final Queue<Instruction> steps;
  private final Alarm timeLimit;
  private final Alarm packing;
  private final long stepCount;
  private @Nullable Job lastJob;
  private PlannedOutcome planned = PlannedOutcome.USUAL;
  private int stepNumber;
  private long stepStartedAt;

  Build(WorldContext context, Template template, Machine machine, BuildHost host, Runnable onEnd) {
    this.context = context;
    this.template = template;
    this.machine = machine;
    this.host = host;
    this.mounts = new StepMounts(context.backend(), machine);
    this.onEnd = onEnd;
    this.result = new BuiltFiles(machine);

    this.strict = context.settings().strictTemplates();
    this.skips = machine.skipping(strict, this::logForStep);
    this.steps = new ArrayDeque<>(template.dockerfile.steps());
    this.timeLimit = new Alarm(context.scheduler());
    this.packing = new Alarm(context.scheduler());
    this.stepCount = steps.stream().filter(Build::makesLayer).count();
  }

  void start() {
    template.start(context.now());
    host.onLost = this::abandon;
    machine.resume();
    timeLimit.setAfter(TIME_LIMIT, this::fail);
    logAsRunner("building");
    template.log().add("#0 building with \"default\" instance using docker driver");
    planned = context.operationFaults().outcomeOf(Operation.BUILD, template.owner, null);
    switch (planned.outcome()) {
      case SUCCEEDS -> {
        // No jump of the clock can hurry steps that really run.
        template.stalled = context.backend().runsInRealTime();
        goOnAfter(machine.ready(), this::proceed);
      }
      case FAILS -> {
        template.log().add("ERROR: failed to solve: the builder failed");
        fail();
      }
      case STALLS -> template.stalled = true;
    }
  }

  void abandon() {
    if (template.isInFlight()) {
      fail();
    }
  }

  private void proceed() {
    if (steps.isEmpty()) {
      template.stalled = false;
      template.log().topic.changed();
      packing.setAfter(OVERHEAD.plus(planned.delay()), this::export);
    } else {
      // Through the queue, or thousands of quick steps would fill the stack.
      goOnAfter(perform(steps.remove()), () -> context.scheduler().soon(this::proceed));
    }
  }

  /** Goes on unless the work fails, or the build has ended meanwhile. */
  private void goOnAfter(Pending<?> work, Runnable next) {
    work.whenDone(
        () -> {
          try {
            work.get();
          } catch (RuntimeException e) {
            if (template.isInFlight()) {
              explainGaps();
              logForStep("ERROR: " + e.getMessage());
              fail();
            }
          }
          if (template.isInFlight()) {
            next.run();
          }
        });
  }

  private Pending<Done> perform(Instruction instruction) {
    if (makesLayer(instruction)) {
      stepNumber++;
      stepStartedAt = context.scheduler().nowMicros();
      logForStep("[" + stepNumber + "/" + stepCount + "] " + instruction);
    }
    return machine
        .withFiles(files -> stage.apply(instruction, files))
        .handle(applied -> unlessSkipped(instruction, applied))
        .then(command -> command.map(it -> run(instruction, it)).orElseGet(Pending::done))
        .map(
            done -> {
              if (makesLayer(instruction)) {
                logDone();
              }
              return done;
            });
  }

  private Optional<Stage.Run> unlessSkipped(
      Instruction instruction, Pending<Optional<Stage.Run>> applied) {
    try {
      return applied.get();
    } catch (UnknownAccount e) {
      if (skips.skipsStepAs(e.name, Bytes.fromText(instruction.arguments()), stage.directory())) {
        return Optional.empty();
      }
      throw e;
    }
  }

  private Pending<Done> run(Instruction instruction, Stage.Run command) {
    skips.beginStep(command.options().command(), stage.directory());
    host.offline = command.options().offline();
    Pending<Done> mounted = Pending.done();
    for (RunOptions.Scratch each : command.options().mounts()) {
      String path = Paths.join(stage.directory(), each.target());
      mounted = mounted.then(unused -> mounts.mount(path, each));
    }
    var streams =
        new JobStreams.Pipes(
            false, new StepOutput(this::logOutput), new StepOutput(this::logOutput));
    return mounted
        .then(unused -> machine.start(command.job(), streams))
        .then(Build::endOf)
        .then(job -> mounts.requireReadOnlyUnchanged().map(unused -> job))
        .handle(ended -> conclude(instruction, ended));
  }

  /** A step ends with its first process, and takes the others with it. */
  private static Pending<Job> endOf(Job job) {
    var end = new Pending<Job>();
    job.holdAdvances(TIME_LIMIT);
    job.onExit(
        () -> {
          if (job.exitStatus() != null && !job.hasEnded()) {
            job.signalAll(Signal.KILL);
          } else if (job.hasEnded()) {
            end.settle(() -> job);
          }
        });
    return end;
  }

  private Done conclude(Instruction instruction, Pending<Job> ended) {
    try {
      Job job = ended.get();
      lastJob = job;
      int exitCode = Objects.requireNonNull(job.exitStatus()).code();
      if (exitCode != 0 && !skips.skipsRest(exitCode)) {
        throw new BuildFailure(
            "process %s did not complete successfully: exit code: %s"
                .formatted(Text.quote("/bin/sh -c " + instruction.arguments()), exitCode));
      }
      if (skips.refusedAny() || (strict && !job.gaps().isEmpty())) {
        throw new BuildFailure(
            "this step needs something that is not emulated, and strict_templates is on");
      }
    } catch (OsException e) {
      if (e.errno() != Errno.ENOENT || !skips.skipsRest(ExitStatus.NOT_FOUND)) {
        throw e;
      }
    } finally {
      mounts.endStep();
    }
    return Done.DONE;
  }

  /** Any gap is the failed step's own, since a strict build ends at the first. */
  private void explainGaps() {
    if (strict) {
      List<String> gaps = lastJob == null ? List.of() : lastJob.gaps();
      boolean isHidden =
          !gaps.isEmpty() && lastJob != null && ExitStatus.of(0).equals(lastJob.exitStatus());
      StrictFailure.explain(gaps, isHidden, skips).forEach(this::logForStep);
    }
  }

  private void export() {
    template.stalled = true;
    Pending<DiskImage> disk = result.export();
    goOnAfter(disk, () -> pack(disk.get()));
  }

  private void pack(DiskImage disk) {
    BuildLog log = template.log();
    long bytes = disk.sizeBytes();
    stepNumber++;
    logForStep("exporting to image");
    logForStep("naming to docker.io/library/createos-template-build done");
    log.add(digest());
    long mib = (bytes >> 20) + 1;
    if (mib > LARGEST_MIB) {
      log.add("ext4 size " + mib + " MiB exceeds cap " + LARGEST_MIB + " MiB");
      disk.release();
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
    template.succeed(disk);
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
    var time = context.now().truncatedTo(ChronoUnit.SECONDS);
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
    return Micros.toSeconds(context.scheduler().nowMicros() - stepStartedAt);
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
