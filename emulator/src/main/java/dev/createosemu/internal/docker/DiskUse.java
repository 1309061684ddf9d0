package dev.createosemu.internal.docker;

import dev.createosemu.internal.docker.engine.Engine;
import dev.createosemu.internal.docker.store.SavedFolders.Weight;
import dev.createosemu.internal.machine.BackendException;
import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.OsException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * Keeps count of a sandbox's root disk. No engine can bound it as a device would, so it is measured
 * after work, and nothing new may write to a full one. Thread-safe.
 */
final class DiskUse {
  static final String OVERRUN = "a write past disk_mib, which the service would have refused";

  private static final long EMPTY_BYTES = 4096;
  private static final long SHORTEST_PAUSE_NANOS = 1_000_000_000;

  /** Measuring walks the files, and may take a twentieth of the time. */
  private static final int PAUSE_PER_WALK = 20;

  private final LongSupplier measuring;
  private final Supplier<Weight> weighing;
  private final Runnable onMeasured;
  private final AtomicLong usedBytes = new AtomicLong();
  private final AtomicLong unmeasuredBytes = new AtomicLong();
  private final AtomicBoolean isDue = new AtomicBoolean();
  private volatile Weight checkpoints = new Weight(0, 0);
  private volatile long capacityBytes;
  private volatile long pauseNanos = SHORTEST_PAUSE_NANOS;

  /** The functions are called outside the world. */
  DiskUse(
      long capacityBytes, LongSupplier measuring, Supplier<Weight> weighing, Runnable onMeasured) {
    this.weighing = weighing;
    this.capacityBytes = capacityBytes;
    this.measuring = measuring;
    this.onMeasured = onMeasured;
  }

  long usedBytes() {
    return Math.max(EMPTY_BYTES, usedBytes.get());
  }

  long capacityBytes() {
    return capacityBytes;
  }

  void resize(long bytes) {
    capacityBytes = bytes;
  }

  void startAt(long bytes) {
    usedBytes.set(bytes);
  }

  /** Has it measured soon, since files may have changed. */
  void noteWork() {
    if (!isDue.getAndSet(true)) {
      CompletableFuture.delayedExecutor(pauseNanos, TimeUnit.NANOSECONDS, Engine.THREADS)
          .execute(
              () -> {
                isDue.set(false);
                measure();
              });
    }
  }

  /** Blocks to measure it only if the whole store has grown by enough to have filled it. */
  boolean isOverrunAfter(long storeGrowth) {
    if (mostTakenBytes() + unmeasuredBytes.addAndGet(storeGrowth) <= capacityBytes) {
      noteWork();
      return false;
    }
    measure();
    return isOverrun();
  }

  boolean isOverrun() {
    return takenBytes() > capacityBytes;
  }

  /** Counts bytes that are about to be written, or fails with ENOSPC. It may block. */
  void claim(long bytes) {
    if (!hasRoomFor(bytes)) {
      throw Errno.ENOSPC.exception();
    }
    usedBytes.addAndGet(bytes);
    noteWork();
  }

  /** Returns the size that a new job's files may reach. It may block. */
  long largestFile() {
    return hasRoomFor(1) ? capacityBytes : 0;
  }

  /** It refuses only on a fresh figure. */
  private boolean hasRoomFor(long bytes) {
    if (mostTakenBytes() + bytes > capacityBytes) {
      measure();
    }
    return takenBytes() + bytes <= capacityBytes;
  }

  /** Any file of a checkpoint may have been replaced since, which the store does not grow by. */
  private long mostTakenBytes() {
    return usedBytes.get() + checkpoints.allBytes();
  }

  private long takenBytes() {
    return usedBytes.get() + checkpoints.goneBytes();
  }

  /** Blocks. */
  void measure() {
    long began = System.nanoTime();
    unmeasuredBytes.set(0);
    try {
      usedBytes.set(measuring.getAsLong());
      checkpoints = weighing.get();
    } catch (BackendException | OsException gone) {
      // The last figure stands.
      return;
    }
    pauseNanos = Math.max(SHORTEST_PAUSE_NANOS, PAUSE_PER_WALK * (System.nanoTime() - began));
    onMeasured.run();
  }
}
