package dev.createosemu.internal.platform.disk;

import dev.createosemu.Operation;
import dev.createosemu.internal.machine.BackendException;
import dev.createosemu.internal.machine.BudgetExceededException;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.SharedFolder;
import dev.createosemu.internal.platform.context.OperationFaults;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.sandbox.Status;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.time.Alarm;
import dev.createosemu.internal.time.Due;
import dev.createosemu.internal.time.Pending;
import dev.createosemu.internal.time.Scheduler;
import dev.createosemu.internal.time.StatusPolls;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One disk at one path of one sandbox. Until it is mounted, the path is an ordinary directory. */
public final class Attachment {
  private static final Duration MOUNTING = Duration.ofMillis(500);
  private static final Duration RETRY = Duration.ofSeconds(30);

  final StatusPolls polls = new StatusPolls();

  private final Sandbox sandbox;
  private final Disk disk;
  private final String mountPath;
  private final String subPath;
  private final Buckets buckets;
  private final OperationFaults operationFaults;
  private final Alarm nextAttempt;
  private final Scheduler scheduler;

  private boolean stalled;
  private boolean mountsNext;
  private long mountedAt;
  private MountStatus status = MountStatus.PENDING;
  private @Nullable String error;
  private @Nullable Pending<SharedFolder.Mounted> mount;

  Attachment(
      Sandbox sandbox,
      Disk disk,
      String mountPath,
      String subPath,
      Buckets buckets,
      WorldContext context) {
    this.sandbox = sandbox;
    this.disk = disk;
    this.mountPath = mountPath;
    this.subPath = subPath;
    this.buckets = buckets;

    this.operationFaults = context.operationFaults();
    this.scheduler = context.scheduler();
    this.nextAttempt = new Alarm(context.scheduler());
  }

  /** Whether the bucket shows at the path. */
  public enum MountStatus {
    PENDING,
    MOUNTED,
    FAILED,
    DETACHED
  }

  public Disk disk() {
    return disk;
  }

  public String mountPath() {
    return mountPath;
  }

  public String subPath() {
    return subPath;
  }

  public MountStatus status() {
    return status;
  }

  /** Returns why the mount failed, or null. */
  public @Nullable String error() {
    return error;
  }

  /**
   * An attachment in a save.
   *
   * @param mountsNext whether its timer ends a delay, rather than starts an attempt
   * @param mountedAt null unless the bucket is mounted, or about to be
   */
  public record Saved(
      Disk disk,
      String mountPath,
      String subPath,
      @Nullable Due nextAttempt,
      boolean mountsNext,
      boolean stalled,
      MountStatus status,
      @Nullable String error,
      @Nullable Long mountedAt) {}

  Saved save() {
    return new Saved(
        disk,
        mountPath,
        subPath,
        nextAttempt.save(),
        mountsNext,
        stalled,
        status,
        error,
        mount == null || mount.hasFailed() ? null : mountedAt);
  }

  void restore(Saved saved) {
    mountsNext = saved.mountsNext;
    stalled = saved.stalled;
    status = saved.status;
    error = saved.error;
    nextAttempt.restore(saved.nextAttempt, this::goOn);
    if (saved.mountedAt != null) {
      mount();
      mountedAt = saved.mountedAt;
    }
  }

  boolean isMounting() {
    return status == MountStatus.PENDING && nextAttempt.isSet() && !stalled;
  }

  void startMounting() {
    unmount(MountStatus.PENDING);
    stalled = false;
    goOnAfter(MOUNTING, false);
  }

  /**
   * The service freezes a guest right after it unmounts. Here processes run until the pause ends,
   * so the mount stays until then, or they would write beneath it for seconds.
   */
  void prepareForFreeze() {
    nextAttempt.cancel();
    become(MountStatus.PENDING, null);
  }

  void unmount(MountStatus next) {
    nextAttempt.cancel();
    if (mount != null) {
      Pending<SharedFolder.Mounted> undone = mount;
      mount = null;
      undone.whenDone(
          () -> {
            if (!undone.hasFailed()) {
              undone.get().unmount();
            }
          });
    }
    become(next, null);
  }

  private void goOnAfter(Duration delay, boolean mounts) {
    mountsNext = mounts;
    nextAttempt.setAfter(delay, this::goOn);
  }

  private void goOn() {
    if (mountsNext) {
      mount();
    } else {
      attempt();
    }
  }

  private void attempt() {
    OperationFaults.PlannedOutcome planned =
        operationFaults.outcomeOf(Operation.MOUNT, sandbox.owner(), sandbox.id());
    stalled = planned.outcome() == OperationFaults.Outcome.STALLS;
    switch (planned.outcome()) {
      case SUCCEEDS -> mountAfter(planned.delay());
      case FAILS -> fail("the bucket could not be mounted");
      case STALLS -> goOnAfter(RETRY, false);
    }
  }

  private void fail(String why) {
    become(MountStatus.FAILED, why);
    goOnAfter(RETRY, false);
  }

  private void mountAfter(Duration delay) {
    if (delay.isZero()) {
      mount();
    } else {
      goOnAfter(delay, true);
    }
  }

  private void mount() {
    Pending<SharedFolder.Mounted> attempt =
        sandbox
            .machine()
            .mount(Bytes.fromText(mountPath), buckets.of(disk), Bytes.fromText(subPath));
    mount = attempt;
    mountedAt = scheduler.nowMicros();
    attempt.whenDone(
        () -> {
          if (attempt.equals(mount) && sandbox.status() == Status.RUNNING) {
            conclude(attempt);
          }
        });
  }

  private void conclude(Pending<?> attempt) {
    try {
      attempt.get();
      become(MountStatus.MOUNTED, null);
    } catch (OsException | BudgetExceededException e) {
      fail("mkdir " + mountPath + ": " + String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT));
    } catch (BackendException e) {
      fail(String.valueOf(e.getMessage()));
    }
  }

  private void become(MountStatus next, @Nullable String why) {
    status = next;
    error = why;
    polls.statusChanged();
  }
}
