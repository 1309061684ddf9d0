package dev.createosemu.internal.platform.disk;

import dev.createosemu.Operation;
import dev.createosemu.internal.guest.fs.BudgetExceededException;
import dev.createosemu.internal.guest.fs.Bytes;
import dev.createosemu.internal.guest.fs.FileSystem;
import dev.createosemu.internal.guest.fs.Mount;
import dev.createosemu.internal.guest.fs.OsException;
import dev.createosemu.internal.platform.Ground;
import dev.createosemu.internal.platform.Troubles;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.time.Alarm;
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
  private final Troubles troubles;
  private final Alarm nextAttempt;
  private final Runnable wake;
  private boolean stalled;
  private MountStatus status = MountStatus.PENDING;
  private @Nullable String error;
  private @Nullable Mount mount;

  Attachment(
      Sandbox sandbox,
      Disk disk,
      String mountPath,
      String subPath,
      Buckets buckets,
      Ground ground) {
    this.sandbox = sandbox;
    this.disk = disk;
    this.mountPath = mountPath;
    this.subPath = subPath;
    this.buckets = buckets;
    this.wake = () -> sandbox.machine().poke();
    this.troubles = ground.troubles();
    this.nextAttempt = new Alarm(ground.scheduler());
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
    stalled = false;
    nextAttempt.setAfter(MOUNTING, this::attempt);
  }

  void unmount(MountStatus next) {
    nextAttempt.cancel();
    if (mount != null) {
      sandbox.machine().fileSystem().unmount(mount);
      mount.volume().unwatch(wake);
      mount.root().release();
      wake.run();
      mount = null;
    }
    become(next, null);
  }

  private void attempt() {
    Troubles.Course course = troubles.courseOf(Operation.MOUNT, sandbox.owner(), sandbox.id());
    stalled = course == Troubles.Course.STALLS;
    switch (course) {
      case SUCCEEDS -> mount();
      case FAILS -> fail("the bucket could not be mounted");
      case STALLS -> nextAttempt.setAfter(RETRY, this::attempt);
    }
  }

  private void fail(String why) {
    become(MountStatus.FAILED, why);
    nextAttempt.setAfter(RETRY, this::attempt);
  }

  private void mount() {
    FileSystem fileSystem = sandbox.machine().fileSystem();
    String path = Bytes.fromText(mountPath);
    try {
      fileSystem.asRoot().makeDirectories(path);
      String source = Bytes.fromText(disk.config().bucket());
      mount =
          new Mount(
              fileSystem.asRoot().realPath(path),
              buckets.folder(disk, subPath),
              source,
              Mount.BUCKET);
    } catch (OsException | BudgetExceededException e) {
      String reason = String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT);
      fail("mkdir " + mountPath + ": " + reason);
      return;
    }
    // Held, so that the folder lasts even if another mount of the bucket removes it.
    mount.root().retain();
    fileSystem.mount(mount);
    mount.volume().watch(wake);
    wake.run();
    become(MountStatus.MOUNTED, null);
  }

  private void become(MountStatus next, @Nullable String why) {
    status = next;
    error = why;
    polls.statusChanged();
  }
}
