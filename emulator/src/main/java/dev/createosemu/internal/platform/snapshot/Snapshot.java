package dev.createosemu.internal.platform.snapshot;

import dev.createosemu.internal.platform.account.Registry;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.time.Alarm;
import dev.createosemu.internal.time.Due;
import dev.createosemu.internal.time.Scheduler;
import dev.createosemu.internal.time.StatusPolls;
import java.time.Instant;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A reusable copy of a running sandbox, which outlives it. */
public final class Snapshot implements Registry.Entry {
  final StatusPolls polls = new StatusPolls();

  /** Ends the time that a capture takes. */
  final Alarm capture;

  boolean stalled;
  boolean willSucceed;

  /** What its source used when the copy began. */
  long diskBytes;

  long memoryBytes;

  private final String id;
  private final String name;
  private final Type type;
  private final Sandbox frozen;
  private final Instant createdAt;
  private long sizeBytes;
  private Status status = Status.CREATING;
  private @Nullable Instant readyAt;

  Snapshot(
      String id, String name, Type type, Sandbox frozen, Instant createdAt, Scheduler scheduler) {
    this.capture = new Alarm(scheduler);
    this.id = id;
    this.name = name;
    this.type = type;
    this.frozen = frozen;
    this.createdAt = createdAt;
  }

  /** How its capture stands. */
  public enum Status {
    CREATING,
    READY,
    FAILED
  }

  /** What is kept: the files, or memory and processes too. */
  public enum Type {
    DISK,
    FULL
  }

  @Override
  public String id() {
    return id;
  }

  /** Returns {@code ""} if it has none. */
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
    return frozen.liveBytes();
  }

  public Type type() {
    return type;
  }

  /** Returns the source as it was: its id, its sizes and its machine. */
  public Sandbox frozen() {
    return frozen;
  }

  public Status status() {
    return status;
  }

  public boolean isReady() {
    return status == Status.READY;
  }

  public @Nullable Instant readyAt() {
    return readyAt;
  }

  public long sizeBytes() {
    return sizeBytes;
  }

  void succeed(long bytes, Instant now) {
    status = Status.READY;
    sizeBytes = bytes;
    readyAt = now;
  }

  void fail() {
    status = Status.FAILED;
  }

  /** A snapshot in a save, with its hidden sandbox in any form. */
  public record Saved<S>(
      String id,
      String name,
      Type type,
      S frozen,
      Instant createdAt,
      long sizeBytes,
      Status status,
      @Nullable Instant readyAt,
      @Nullable Due capture,
      boolean stalled,
      boolean willSucceed,
      long diskBytes,
      long memoryBytes) {}

  <S> Saved<S> save(Function<Sandbox, S> saving) {
    return new Saved<>(
        id,
        name,
        type,
        saving.apply(frozen),
        createdAt,
        sizeBytes,
        status,
        readyAt,
        capture.save(),
        stalled,
        willSucceed,
        diskBytes,
        memoryBytes);
  }

  static Snapshot restore(Saved<?> saved, Sandbox frozen, Scheduler scheduler) {
    var it = new Snapshot(saved.id, saved.name, saved.type, frozen, saved.createdAt, scheduler);
    it.sizeBytes = saved.sizeBytes;
    it.status = saved.status;
    it.readyAt = saved.readyAt;
    it.stalled = saved.stalled;
    it.willSucceed = saved.willSucceed;
    it.diskBytes = saved.diskBytes;
    it.memoryBytes = saved.memoryBytes;
    return it;
  }
}
