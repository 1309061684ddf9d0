package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.Operation;
import dev.createosemu.internal.machine.DiskImage;
import dev.createosemu.internal.machine.Hypervisor;
import dev.createosemu.internal.machine.MachineSpec;
import dev.createosemu.internal.platform.account.Caller;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.catalog.Cluster;
import dev.createosemu.internal.platform.context.OperationFaults.Course;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.egress.EgressPolicy;
import dev.createosemu.internal.resources.Heap;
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

  private final Ticks sweeps;
  private final List<SandboxListener> listeners = new ArrayList<>();

  public Lifecycle(WorldContext context, Sandboxes sandboxes, Cluster cluster, Peers peers) {
    this.peers = peers;
    this.context = context;
    this.sandboxes = sandboxes;
    this.cluster = cluster;

    this.sweeps = new Ticks(IdleTimer.SWEEP_MICROS, context.scheduler().nowMicros());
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
    sandbox.requireNoCapture("invalid request: row state changed concurrently");
    move(sandbox, Status.PAUSING);
    Hooks.runBeforePause(
        context.scheduler(),
        sandbox,
        () -> {
          if (sandbox.status() == Status.PAUSING) {
            listeners.forEach(listener -> listener.aboutToFreeze(sandbox));
            Course course = courseOf(Operation.PAUSE, sandbox);
            switch (course.outcome()) {
              case SUCCEEDS ->
                  sandbox.transition.setAfter(
                      PAUSING.plus(course.delay()), () -> finishPause(sandbox));
              case FAILS -> sandbox.transition.setAfter(PAUSING, () -> becomeRunning(sandbox));
              case STALLS -> stall(sandbox, () -> end(sandbox, Status.FAILED));
            }
          }
        });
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
                + Heap.of(request.envs())
                + Heap.of(request.egress())
                + Heap.of(request.sshKeys()));
    return startFork(source, SandboxNames.unusedIn(fleet, context.ids().random()), request);
  }

  public void destroy(Sandbox sandbox) {
    if (sandbox.status().isEnded()) {
      return;
    }
    if (sandbox.forksCopying > 0) {
      throw Refusal.conflict("sandbox state changed; retry");
    }
    sandbox.requireNoCapture("sandbox state changed or snapshot capture in progress");
    move(sandbox, Status.DESTROYING);
    sandbox.transition.setAfter(DESTROYING, () -> finishDestroy(sandbox));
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

  void pauseAtOnce(Sandbox sandbox) {
    move(sandbox, Status.PAUSING);
    finishPause(sandbox);
  }

  Sandbox startFork(Sandbox source, String name, ForkRequest request) {
    Sandbox fork = record(source, name, request);
    copyMachine(source, fork, true, true);
    source.forksCopying++;
    Course course = courseOf(Operation.FORK, source);
    switch (course.outcome()) {
      case SUCCEEDS ->
          fork.transition.setAfter(
              FORKING.plus(course.delay()),
              () -> finishForkOnceCopied(fork, request.startPaused()));
      case FAILS -> fork.transition.setAfter(FORKING, () -> end(fork, Status.FAILED));
      case STALLS -> stall(fork, () -> end(fork, Status.FAILED));
    }
    return fork;
  }

  /** Returns false if no host has room. */
  boolean startResume(Sandbox sandbox) {
    if (!place(sandbox)) {
      return false;
    }
    sandbox.onHost = true;
    move(sandbox, Status.RESUMING);
    Course course = courseOf(Operation.RESUME, sandbox);
    switch (course.outcome()) {
      case SUCCEEDS ->
          sandbox.transition.setAfter(RESUMING.plus(course.delay()), () -> finishResume(sandbox));
      case FAILS -> sandbox.transition.setAfter(RESUMING, () -> rest(sandbox, Status.PAUSED));
      case STALLS -> stall(sandbox, () -> rest(sandbox, Status.PAUSED));
    }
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
    sandbox.install(context.backend().boot(specOf(sandbox, true), root, hypervisorOf(sandbox)));
  }

  void copyMachine(Sandbox source, Sandbox copy, boolean withMemory, boolean runs) {
    copy.install(source.machine().copy(specOf(copy, runs), hypervisorOf(copy), withMemory));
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
    sandbox.resumeMachine();
    becomeRunning(sandbox);
    sandbox.idleTimer().restart();
    Hooks.runAfterResume(context.scheduler(), sandbox);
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
            from.owner(),
            name,
            from.shape(),
            from.rootfs(),
            from.image(),
            from.region(),
            request.envs().isEmpty() ? from.envs() : new TreeMap<>(request.envs()),
            source.id(),
            /* snapshotId= */ null,
            /* lifetime= */ null);
    Sandbox fork = sandboxes.add(origin, Status.FORKING);
    fork.diskMib = source.diskMib;
    fork.labels = source.labels;
    fork.egress = request.egress().isEmpty() ? source.egress : new EgressPolicy(request.egress());
    fork.sshKeys = request.sshKeys().isEmpty() ? source.sshKeys : request.sshKeys();
    fork.ingressEnabled =
        Objects.requireNonNullElse(request.ingressEnabled(), source.ingressEnabled);
    return fork;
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
    sandbox.idleTimer().start(sweeps, () -> pauseUnlessCapturing(sandbox));
  }

  private Course courseOf(Operation operation, Sandbox sandbox) {
    return context.operationFaults().courseOf(operation, sandbox.owner(), sandbox.id());
  }

  private static void stall(Sandbox sandbox, Runnable giveUp) {
    sandbox.stalled = true;
    sandbox.transition.setAfter(LONGEST_STALL, giveUp);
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

  private MachineSpec specOf(Sandbox sandbox, boolean runs) {
    Origin origin = sandbox.origin();
    return new MachineSpec(
        origin.image(),
        origin.name(),
        origin.shape().vcpus(),
        origin.shape().allocation(),
        sandbox.diskMib << 20,
        sandbox.meter(),
        context.ids().random().nextLong(),
        runs);
  }

  private Hypervisor hypervisorOf(Sandbox sandbox) {
    return new SandboxHypervisor(context.scheduler(), sandbox, this, cluster, peers);
  }
}
