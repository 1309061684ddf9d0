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
import dev.createosemu.internal.time.Pending;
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

  private boolean stalled;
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

  boolean isMounting() {
    return status == MountStatus.PENDING && nextAttempt.isSet() && !stalled;
  }

  void startMounting() {
    unmount(MountStatus.PENDING);
    stalled = false;
    nextAttempt.setAfter(MOUNTING, this::attempt);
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

  private void attempt() {
    OperationFaults.Course course =
        operationFaults.courseOf(Operation.MOUNT, sandbox.owner(), sandbox.id());
    stalled = course.outcome() == OperationFaults.Outcome.STALLS;
    switch (course.outcome()) {
      case SUCCEEDS -> mountAfter(course.delay());
      case FAILS -> fail("the bucket could not be mounted");
      case STALLS -> nextAttempt.setAfter(RETRY, this::attempt);
    }
  }

  private void fail(String why) {
    become(MountStatus.FAILED, why);
    nextAttempt.setAfter(RETRY, this::attempt);
  }

  private void mountAfter(Duration delay) {
    if (delay.isZero()) {
      mount();
    } else {
      nextAttempt.setAfter(delay, this::mount);
    }
  }

  private void mount() {
    Pending<SharedFolder.Mounted> attempt =
        sandbox
            .machine()
            .mount(Bytes.fromText(mountPath), buckets.of(disk), Bytes.fromText(subPath));
    mount = attempt;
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
