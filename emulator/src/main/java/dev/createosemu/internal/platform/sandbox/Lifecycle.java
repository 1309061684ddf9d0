package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.Operation;
import dev.createosemu.internal.machine.DiskImage;
import dev.createosemu.internal.machine.Hypervisor;
import dev.createosemu.internal.machine.MachineSpec;
import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.platform.account.Caller;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.catalog.Cluster;
import dev.createosemu.internal.platform.context.OperationFaults.PlannedOutcome;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.egress.EgressPolicy;
import dev.createosemu.internal.resources.Footprint;
import dev.createosemu.internal.resources.Ticks;
import dev.createosemu.internal.time.Pending;
import dev.createosemu.internal.time.Poll;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** The status machine: what each request starts, and what happens when its time has passed. */
public final class Lifecycle {
  private static final Duration PAUSING = Duration.ofSeconds(3);
  private static final Duration RESUMING = Duration.ofSeconds(1);
  private static final Duration FORKING = Duration.ofSeconds(1);
  private static final Duration DESTROYING = Duration.ofSeconds(1);

  private static final Duration LONGEST_STALL = Duration.ofMinutes(15);

  private final WorldContext context;
  private final Sandboxes sandboxes;
  private final Cluster cluster;
  private final Peers peers;

  private long sweepPhase;
  private final List<SandboxListener> listeners = new ArrayList<>();

  public Lifecycle(WorldContext context, Sandboxes sandboxes, Cluster cluster, Peers peers) {
    this.peers = peers;
    this.context = context;
    this.sandboxes = sandboxes;
    this.cluster = cluster;

    this.sweepPhase = context.scheduler().nowMicros();
  }

  public void addListener(SandboxListener listener) {
    listeners.add(listener);
    sandboxes.onForgetting(listener::forgotten);
  }

  /** Begins a read of the status, by a client that may be waiting for it to change. */
  public Poll poll(Sandbox sandbox) {
    return sandbox.polls.read(() -> sandbox.status().isTransitional() && !sandbox.stalled);
  }

  public void pause(Sandbox sandbox) {
    if (sandbox.status() == Status.PAUSING) {
      return;
    }
    if (sandbox.status() != Status.RUNNING) {
      throw Refusal.conflict("sandbox is " + sandbox.status() + ", expected running");
    }
    SandboxChecks.requireNoCapture(sandbox, "invalid request: row state changed concurrently");
    move(sandbox, Status.PAUSING);
    Hooks.runBeforePause(sandbox, () -> planPause(sandbox));
  }

  public void resume(Sandbox sandbox) {
    if (!sandbox.status().isResumable()) {
      throw Refusal.conflict("sandbox is " + sandbox.status() + ", expected paused or error");
    }
    sandboxes.of(sandbox.owner()).requireRoomToResume(context.now());
    if (sandbox.forksCopying > 0) {
      throw Refusal.conflict("row state changed concurrently");
    }
    if (!startResume(sandbox)) {
      throw Refusal.Kind.UNAVAILABLE.because("no host with capacity");
    }
  }

  /** Returns the new sandbox. Credit and caps are checked before the source is even looked up. */
  public Sandbox fork(Caller caller, String sourceId, ForkRequest request) {
    if (request.namesQuota()) {
      throw quotaNotSettable("fork");
    }
    Fleet fleet = sandboxes.of(caller.account());
    fleet.requireRoomToCreate(context.now());
    Sandbox source = sandboxes.get(caller, sourceId);
    if (source.status() != Status.PAUSED) {
      throw Refusal.conflict("source must be paused");
    }
    context
        .live()
        .requireRoom(
            source.liveBytes()
                + Footprint.of(request.envs())
                + Footprint.of(request.egress())
                + Footprint.of(request.sshKeys()));
    return startFork(source, SandboxNames.unusedIn(fleet, context.ids().random()), request);
  }

  public void destroy(Sandbox sandbox) {
    if (sandbox.status().isEnded()) {
      return;
    }
    if (sandbox.forksCopying > 0) {
      throw Refusal.conflict("sandbox state changed; retry");
    }
    SandboxChecks.requireNoCapture(
        sandbox, "sandbox state changed or snapshot capture in progress");
    move(sandbox, Status.DESTROYING);
    plan(sandbox, TransitionEnd.IS_DESTROYED, DESTROYING);
  }

  /** Ends a sandbox whose machine has died, whatever it was in the middle of. */
  public void lose(Sandbox sandbox) {
    Status status = sandbox.status();
    if (status.isFinal()) {
      return;
    }
    Status last = status.mayBecome(Status.FAILED) ? Status.FAILED : Status.DESTROYED;
    if (!status.mayBecome(last)) {
      move(sandbox, Status.DESTROYING);
    }
    end(sandbox, last);
  }

  /** Takes a running or paused sandbox off its host, whole, so that it can resume. */
  public void enterError(Sandbox sandbox) {
    if (sandbox.status() == Status.RUNNING) {
      listeners.forEach(listener -> listener.aboutToFreeze(sandbox));
      sandbox.machine().pause();
    }
    rest(sandbox, Status.ERROR);
  }

  public long save() {
    return sweepPhase;
  }

  public void restore(long saved) {
    sweepPhase = saved;
  }

  /** Returns a saved sandbox with its machine and its place. An unlisted one holds a snapshot. */
  public Sandbox restore(SavedSandbox saved, Account owner, boolean isListed) {
    Sandbox sandbox = saved.toRecord(owner, context, isListed);
    if (saved.placement() != null) {
      sandbox.placement = cluster.restore(saved.placement(), saved.origin().shape());
    }
    if (saved.machine() != null) {
      sandbox.install(
          context
              .backend()
              .restorer()
              .machine(
                  saved.machine(),
                  specOf(sandbox, isListed),
                  hypervisorOf(sandbox),
                  context.history()));
    }
    return sandbox;
  }

  /** Sets a restored sandbox's timers, once it has its jobs. */
  public void goOn(Sandbox sandbox, SavedSandbox saved) {
    saved.hooks().forEach(hooks -> Hooks.restore(sandbox, hooks, () -> planPause(sandbox)));
    sandbox.transition.restore(saved.transition(), () -> conclude(sandbox));
    if (sandbox.status() == Status.RUNNING) {
      watchIdleTime(sandbox);
    } else if (saved.transition() == null && saved.outcome() != null) {
      // Its time had passed, and it was waiting for its machine.
      context.scheduler().soon(() -> conclude(sandbox));
    } else if (saved.transition() == null && sandbox.status() == Status.CREATING) {
      context.gaps().list("a save cannot carry the boot of " + sandbox.id() + ", which has failed");
      context.scheduler().soon(() -> end(sandbox, Status.FAILED));
    }
  }

  void plan(Sandbox sandbox, TransitionEnd outcome, Duration delay) {
    sandbox.outcome = outcome;
    sandbox.transition.setAfter(delay, () -> conclude(sandbox));
  }

  void pauseAtOnce(Sandbox sandbox) {
    move(sandbox, Status.PAUSING);
    finishPause(sandbox);
  }

  Sandbox startFork(Sandbox source, String name, ForkRequest request) {
    Sandbox fork = record(source, name, request);
    copyMachine(source, fork, true, true);
    source.forksCopying++;
    TransitionEnd success =
        request.startPaused()
            ? TransitionEnd.FORKS_AND_STAYS_PAUSED
            : TransitionEnd.FORKS_AND_RESUMES;
    plan(
        fork,
        outcomeOf(Operation.FORK, source),
        FORKING,
        success,
        TransitionEnd.FAILS,
        TransitionEnd.FAILS);
    return fork;
  }

  /** Returns false if no host has room. */
  boolean startResume(Sandbox sandbox) {
    if (!place(sandbox)) {
      return false;
    }
    sandbox.onHost = true;
    move(sandbox, Status.RESUMING);
    plan(
        sandbox,
        outcomeOf(Operation.RESUME, sandbox),
        RESUMING,
        TransitionEnd.RESUMES,
        TransitionEnd.STAYS_PAUSED,
        TransitionEnd.STAYS_PAUSED);
    return true;
  }

  static Refusal quotaNotSettable(String action) {
    return Refusal.invalid(
        "bandwidth_quota_bytes is not settable at "
            + action
            + "; use POST /v1/sandboxes/:id/bandwidth/recharge to grow the quota");
  }

  /** Finds a host; false if none has room. */
  boolean place(Sandbox sandbox) {
    sandbox.placement = cluster.place(sandbox.origin().shape());
    return sandbox.placement != null;
  }

  void boot(Sandbox sandbox, DiskImage root) {
    sandbox.install(context.backend().boot(newSpecOf(sandbox, true), root, hypervisorOf(sandbox)));
  }

  void copyMachine(Sandbox source, Sandbox copy, boolean withMemory, boolean runs) {
    copy.install(source.machine().copy(newSpecOf(copy, runs), hypervisorOf(copy), withMemory));
    listeners.forEach(listener -> listener.copied(source, copy, withMemory));
  }

  /** Ends the hidden sandbox that holds a snapshot. */
  void discardHidden(Sandbox frozen) {
    frozen.become(Status.DESTROYING, context.now());
    move(frozen, Status.DESTROYED);
    frozen.destroyMachine(/* keepsFiles= */ false);
  }

  /** Starts the machine of a sandbox that has its place. */
  void run(Sandbox sandbox) {
    sandbox.ip = Objects.requireNonNull(sandbox.placement).ip();
    sandbox.machine().resume();
    List.copyOf(sandbox.hooks).forEach(Hooks::noteResume);
    becomeRunning(sandbox);
    sandbox.idleTimer().restart();
    Hooks.runAfterResume(sandbox);
  }

  void end(Sandbox sandbox, Status finalStatus) {
    leaveHost(sandbox);
    sandboxes.of(sandbox.owner()).retire(sandbox);
    move(sandbox, finalStatus);
    sandbox.destroyMachine(/* keepsFiles= */ true);
    sandbox.activity().dismiss();
    sandboxes.keepAsHistory(sandbox);
  }

  private Sandbox record(Sandbox source, String name, ForkRequest request) {
    Origin from = source.origin();
    var origin =
        new Origin(
            name,
            from.shape(),
            from.rootfs(),
            from.image(),
            from.region(),
            request.envs().isEmpty() ? from.envs() : new TreeMap<>(request.envs()),
            source.id(),
            /* snapshotId= */ null,
            /* lifetime= */ null);
    Sandbox fork = sandboxes.add(source.owner(), origin, Status.FORKING);
    fork.diskMib = source.diskMib;
    fork.labels = source.labels;
    fork.egress = request.egress().isEmpty() ? source.egress : new EgressPolicy(request.egress());
    fork.sshKeys = request.sshKeys().isEmpty() ? source.sshKeys : request.sshKeys();
    fork.ingressEnabled =
        Objects.requireNonNullElse(request.ingressEnabled(), source.ingressEnabled);
    return fork;
  }

  private void planPause(Sandbox sandbox) {
    if (sandbox.status() == Status.PAUSING) {
      listeners.forEach(listener -> listener.aboutToFreeze(sandbox));
      plan(
          sandbox,
          outcomeOf(Operation.PAUSE, sandbox),
          PAUSING,
          TransitionEnd.PAUSES,
          TransitionEnd.KEEPS_RUNNING,
          TransitionEnd.FAILS);
    }
  }

  private void plan(
      Sandbox sandbox,
      PlannedOutcome planned,
      Duration usual,
      TransitionEnd success,
      TransitionEnd failure,
      TransitionEnd afterStall) {
    switch (planned.outcome()) {
      case SUCCEEDS -> plan(sandbox, success, usual.plus(planned.delay()));
      case FAILS -> plan(sandbox, failure, usual);
      case STALLS -> {
        sandbox.stalled = true;
        plan(sandbox, afterStall, LONGEST_STALL);
      }
    }
  }

  private void conclude(Sandbox sandbox) {
    switch (Objects.requireNonNull(sandbox.outcome)) {
      case RUNS -> run(sandbox);
      case PAUSES -> finishPause(sandbox);
      case KEEPS_RUNNING -> becomeRunning(sandbox);
      case RESUMES -> finishResume(sandbox);
      case STAYS_PAUSED -> rest(sandbox, Status.PAUSED);
      case FORKS_AND_RESUMES -> finishForkOnceCopied(sandbox, false);
      case FORKS_AND_STAYS_PAUSED -> finishForkOnceCopied(sandbox, true);
      case IS_DESTROYED -> finishDestroy(sandbox);
      case FAILS -> end(sandbox, Status.FAILED);
    }
  }

  private void pauseUnlessCapturing(Sandbox sandbox) {
    if (!sandbox.capturing) {
      pause(sandbox);
    }
  }

  private void finishPause(Sandbox sandbox) {
    sandbox.machine().pause();
    rest(sandbox, Status.PAUSED);
  }

  private void finishDestroy(Sandbox sandbox) {
    sandbox.cutConnections();
    sandbox.stalled = true;
    sandbox
        .machine()
        .powerOff()
        .whenDone(
            () -> {
              if (sandbox.status() == Status.DESTROYING) {
                end(sandbox, Status.DESTROYED);
              }
            });
  }

  /** A fork takes its fixed time, or as long as its copy if that is longer. */
  private void finishForkOnceCopied(Sandbox fork, boolean stayPaused) {
    Pending<?> copy = fork.machine().ready();
    fork.stalled = true;
    copy.whenDone(
        () -> {
          if (fork.status() == Status.FORKING && copy.hasFailed()) {
            end(fork, Status.FAILED);
          } else if (fork.status() == Status.FORKING) {
            finishFork(fork, stayPaused);
          }
        });
  }

  private void finishFork(Sandbox fork, boolean stayPaused) {
    rest(fork, Status.PAUSED);
    if (!stayPaused) {
      startResume(fork);
    }
  }

  private void becomeRunning(Sandbox sandbox) {
    move(sandbox, Status.RUNNING);
    watchIdleTime(sandbox);
  }

  private void watchIdleTime(Sandbox sandbox) {
    sandbox
        .idleTimer()
        .start(new Ticks(IdleTimer.SWEEP_MICROS, sweepPhase), () -> pauseUnlessCapturing(sandbox));
  }

  private PlannedOutcome outcomeOf(Operation operation, Sandbox sandbox) {
    return context.operationFaults().outcomeOf(operation, sandbox.owner(), sandbox.id());
  }

  private void finishResume(Sandbox sandbox) {
    if (sandbox.egress.hasBadPort()) {
      rest(sandbox, Status.PAUSED);
    } else {
      run(sandbox);
    }
  }

  private void rest(Sandbox sandbox, Status status) {
    leaveHost(sandbox);
    sandbox.onHost = false;
    sandbox.ip = "";
    move(sandbox, status);
  }

  private void leaveHost(Sandbox sandbox) {
    sandbox.cutConnections();
    if (sandbox.placement != null) {
      sandbox.placement.release();
      sandbox.placement = null;
    }
  }

  private void move(Sandbox sandbox, Status next) {
    Status previous = sandbox.status();
    sandbox.become(next, context.now());
    if (previous == Status.FORKING) {
      String sourceId = Objects.requireNonNull(sandbox.origin().forkedFrom());
      // A source that was lost meanwhile may have been forgotten too.
      Optional.ofNullable(sandboxes.find(sourceId)).ifPresent(source -> source.forksCopying--);
    }
    listeners.forEach(listener -> listener.statusChanged(sandbox, previous));
  }

  private MachineSpec newSpecOf(Sandbox sandbox, boolean runs) {
    sandbox.machineSeed = context.ids().random().nextLong();
    return specOf(sandbox, runs);
  }

  private static MachineSpec specOf(Sandbox sandbox, boolean runs) {
    Origin origin = sandbox.origin();
    return new MachineSpec(
        origin.image(),
        origin.name(),
        origin.shape().vcpus(),
        origin.shape().allocation(),
        sandbox.diskMib << 20,
        sandbox.meter(),
        sandbox.machineSeed,
        runs);
  }

  private Hypervisor hypervisorOf(Sandbox sandbox) {
    return new SandboxHypervisor(context.scheduler(), sandbox, this, cluster, peers);
  }
}
