package dev.createosemu.internal.platform.process;

import dev.createosemu.ClockMode;
import dev.createosemu.internal.machine.Job;
import dev.createosemu.internal.machine.JobStreams;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.basics.Slots;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.sandbox.Connections;
import dev.createosemu.internal.platform.sandbox.RunningJobs;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.sandbox.SandboxListener;
import dev.createosemu.internal.platform.sandbox.Status;
import dev.createosemu.internal.time.Wait;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The managed processes of all sandboxes, and the calls on them that block. */
public final class Processes implements SandboxListener {
  /** The API gives up on the agent after this long. */
  private static final Duration AGENT_TIMEOUT = Duration.ofSeconds(45);

  private final WorldContext context;
  private final Map<Sandbox, ProcessTable> tables = new HashMap<>();
  private final Slots openRequests;

  /** The open requests are counted together with those of the computer routes. */
  public Processes(WorldContext context, Slots openRequests) {
    this.context = context;
    this.openRequests = openRequests;
  }

  public boolean isBusy(Sandbox sandbox) {
    return openRequests.isFull(sandbox.id());
  }

  public ProcessTable of(Sandbox sandbox) {
    return tables.computeIfAbsent(sandbox, unused -> new ProcessTable(context, sandbox));
  }

  public Optional<ManagedProcess> find(Sandbox sandbox, String id) {
    return Optional.ofNullable(tables.get(sandbox)).stream()
        .flatMap(table -> table.list().stream())
        .filter(process -> process.id().equals(id))
        .findAny();
  }

  public void warnOfExpiry(Sandbox sandbox) {
    of(sandbox).list().forEach(process -> process.job().signalAll(Signal.TERM));
  }

  public OutputFollower follow(ManagedProcess process, long afterSeq) {
    return new OutputFollower(context, process, afterSeq, openRequests);
  }

  /** Returns a wait for more output, which is over at once unless the clock will jump for it. */
  public Wait jumpToOutput(ManagedProcess process, long afterSeq) {
    Connections connections = process.sandbox().connections();
    BooleanSupplier jumps =
        () -> context.clock().mode() == ClockMode.AUTO && process.job().isOnClock();
    return new Wait(
        connections.topic(),
        () -> process.output().hasAfter(afterSeq) || connections.areCut() || !jumps.getAsBoolean(),
        jumps);
  }

  /** Returns the frames that a follower would have by now, less the output that was dropped. */
  public List<ProcessFrame> outputSoFar(ManagedProcess process, long afterSeq) {
    var follower = follow(process, Math.max(afterSeq, process.output().firstAvailableSeq() - 1));
    try {
      return follower.take();
    } finally {
      follower.close();
    }
  }

  /** Writes to a process and waits while its input is full, and yields the count of writes. */
  public AgentCall<Long> write(ManagedProcess process, byte[] data) {
    process.requireTakesInput();
    if (data.length > 0 && process.hasRoomForInput()) {
      long count = process.write(data);
      return new AgentCall<>(
          hold(process, process::hasTakenItsInput, AGENT_TIMEOUT),
          () -> count,
          ProcessRefusals.agentUnavailable());
    }
    return new AgentCall<>(
        hold(process, () -> data.length == 0 || process.hasRoomForInput(), AGENT_TIMEOUT),
        () -> process.write(data),
        ProcessRefusals.agentUnavailable());
  }

  public AgentCall<ManagedProcess> await(ManagedProcess process, boolean tree, Duration timeout) {
    return new AgentCall<>(
        hold(process, () -> tree ? process.hasTreeEnded() : process.exitStatus() != null, timeout),
        () -> process,
        Refusal.Kind.TIMED_OUT.about("error", "wait_timeout"));
  }

  /** Ends it and all that it started, even while they are paused. */
  public void kill(ManagedProcess process) {
    process.job().signalAll(Signal.KILL);
  }

  public AgentCall<ManagedProcess> terminate(ManagedProcess process, Duration grace) {
    process.beginTermination();

    if (grace.isZero()) {
      // Before a handler can run.
      kill(process);
    } else {
      process.sandbox().jobs().killAfter(grace, process.job());
    }
    return new AgentCall<>(
        hold(process, process::hasTreeEnded, AGENT_TIMEOUT).withoutPatience(),
        () -> process,
        ProcessRefusals.agentUnavailable());
  }

  @Override
  public void copied(Sandbox source, Sandbox fork, boolean withMemory) {
    if (!withMemory) {
      return;
    }
    fork.jobs().copyFrom(source.jobs());
    ProcessTable table = tables.get(source);
    if (table != null) {
      tables.put(fork, table.copyFor(fork));
    }
    source.machine().continueJobsIn(fork.machine(), managedJobsOf(source));
  }

  /**
   * One sandbox's jobs in a save.
   *
   * @param unheard those that are not managed, such as hooks and what an exec left running
   */
  public record Saved(
      ProcessTable.@Nullable Saved tables, List<Job.Saved> unheard, RunningJobs.Saved jobs) {}

  /** Returns null for a sandbox that has no machine. */
  public @Nullable Saved save(Sandbox sandbox) {
    return sandbox.hasMachine()
        ? new Saved(
            tables.containsKey(sandbox) ? of(sandbox).save() : null,
            sandbox.machine().saveJobs(managedJobsOf(sandbox)),
            sandbox.jobs().save())
        : null;
  }

  public void restore(Sandbox sandbox, Saved saved) {
    if (saved.tables != null) {
      of(sandbox).restore(saved.tables);
    }
    saved.unheard.forEach(
        job -> sandbox.jobs().add(sandbox.machine().restore(job, new JobStreams.None())));
    sandbox.jobs().restore(saved.jobs);
  }

  @Override
  public void statusChanged(Sandbox sandbox, Status previous) {
    if (sandbox.status().isFinal()) {
      forgotten(sandbox);
    }
  }

  @Override
  public void forgotten(Sandbox sandbox) {
    Optional.ofNullable(tables.remove(sandbox)).ifPresent(ProcessTable::release);
  }

  private List<Job> managedJobsOf(Sandbox sandbox) {
    return tables.containsKey(sandbox)
        ? of(sandbox).list().stream().map(ManagedProcess::job).toList()
        : List.of();
  }

  private HeldRequest hold(ManagedProcess process, BooleanSupplier done, Duration timeout) {
    return new HeldRequest(context, process, done, timeout, openRequests);
  }
}
