package dev.createosemu.internal.platform.snapshot;

import dev.createosemu.internal.platform.account.Registry;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.time.StatusPolls;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A reusable copy of a running sandbox, which outlives it. */
public final class Snapshot implements Registry.Entry {
  final StatusPolls polls = new StatusPolls();
  boolean stalled;

  private final String id;
  private final String name;
  private final Type type;
  private final Sandbox frozen;
  private final Instant createdAt;
  private long sizeBytes;
  private Status status = Status.CREATING;
  private @Nullable Instant readyAt;

  Snapshot(String id, String name, Type type, Sandbox frozen, Instant createdAt) {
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
}
