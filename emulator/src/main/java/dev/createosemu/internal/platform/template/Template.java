package dev.createosemu.internal.platform.template;

import dev.createosemu.internal.machine.DiskImage;
import dev.createosemu.internal.machine.SavedFiles;
import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.platform.account.Registry;
import dev.createosemu.internal.platform.basics.LiveBudget;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.resources.Footprint;
import dev.createosemu.internal.time.Scheduler;
import dev.createosemu.internal.time.StatusPolls;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A Dockerfile, how far its build has got, and the files that it gave. */
public final class Template implements Registry.Entry {
  final Account owner;
  final Dockerfile dockerfile;
  final StatusPolls polls = new StatusPolls();
  boolean stalled;

  private final String id;
  private final String name;
  private final Instant createdAt;
  private final BuildLog log;
  private final LiveBudget live;
  private Status status = Status.PENDING;
  private @Nullable Instant builtAt;
  private @Nullable DiskImage disk;
  private boolean deleted;

  Template(
      Account owner,
      String id,
      String name,
      Dockerfile dockerfile,
      Instant createdAt,
      Scheduler scheduler,
      LiveBudget live) {
    this.live = live;
    this.owner = owner;
    this.id = id;
    this.name = name;
    this.dockerfile = dockerfile;
    this.createdAt = createdAt;
    this.log = new BuildLog(scheduler);
  }

  /** How far a build has got. There is no way back. */
  public enum Status {
    PENDING,
    BUILDING,
    READY,
    FAILED
  }

  @Override
  public String id() {
    return id;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Instant createdAt() {
    return createdAt;
  }

  @Override
  public long heapBytes() {
    return Footprint.TEMPLATE.with(dockerfile.text(), dockerfile.text())
        + Footprint.BUILD_STEP.times(dockerfile.steps().size())
        + log.heapBytes();
  }

  public String base() {
    return dockerfile.base().catalogName();
  }

  public String dockerfileText() {
    return dockerfile.text();
  }

  public Status status() {
    return status;
  }

  /** Returns when the build started, or null while it is pending. */
  public @Nullable Instant builtAt() {
    return builtAt;
  }

  public long sizeBytes() {
    return disk == null ? 0 : disk.sizeBytes();
  }

  public BuildLog log() {
    return log;
  }

  record Saved(
      String owner,
      String id,
      String name,
      Dockerfile dockerfile,
      Instant createdAt,
      BuildLog.Saved log,
      Status status,
      @Nullable Instant builtAt,
      @Nullable SavedFiles disk,
      boolean deleted) {}

  Saved save() {
    return new Saved(
        owner.userId(),
        id,
        name,
        dockerfile,
        createdAt,
        log.save(),
        status,
        builtAt,
        disk == null ? null : disk.save(),
        deleted);
  }

  /** A build that was under way comes back as failed. */
  static Template restore(Saved saved, Account owner, WorldContext context) {
    var it =
        new Template(
            owner,
            saved.id,
            saved.name,
            saved.dockerfile,
            saved.createdAt,
            context.scheduler(),
            context.live());
    it.log.restore(saved.log);
    it.status = saved.status;
    it.builtAt = saved.builtAt;
    it.deleted = saved.deleted;
    it.disk = saved.disk == null ? null : context.backend().restorer().disk(saved.disk);
    if (it.status == Status.BUILDING) {
      String reason = "a save cannot carry the build of " + saved.name + ", which has failed";
      context.gaps().list(reason);
      it.log.add("ERROR: createos-emulator: " + reason + "; submit it again");
      it.fail();
    }
    return it;
  }

  boolean isInFlight() {
    return status == Status.PENDING || status == Status.BUILDING;
  }

  DiskImage disk() {
    return Objects.requireNonNull(disk);
  }

  /** A build that is under way goes on, and its result is released at once. */
  void delete() {
    deleted = true;
    if (disk != null) {
      disk.release();
    }
  }

  void start(Instant now) {
    builtAt = now;
    become(Status.BUILDING);
  }

  void succeed(DiskImage built) {
    disk = built;
    if (deleted) {
      built.release();
    }
    become(Status.READY);
  }

  void fail() {
    become(Status.FAILED);
  }

  private void become(Status next) {
    status = next;
    if (!deleted) {
      live.note(this, heapBytes());
    }
    polls.statusChanged();
    log.topic.changed();
  }
}
