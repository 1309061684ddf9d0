package dev.createosemu.internal.docker;

import dev.createosemu.internal.machine.MachineSpec;
import dev.createosemu.internal.resources.Baseline;
import dev.createosemu.internal.resources.Cgroup;
import dev.createosemu.internal.resources.Claim;
import dev.createosemu.internal.time.Scheduler;

/** Feeds a cgroup with what a container is measured to use, and keeps count of its disk. */
final class Measurements {
  /**
   * The engine walks the container's files to size them, so it is asked seldom, and not while idle.
   */
  private static final long DISK_PERIOD_NANOS = 10_000_000_000L;

  private static final double IDLE_CORES = 0.02;
  private static final long EMPTY_DISK_BYTES = 4096;

  private final Cgroup cgroup;
  private final Claim claim;
  private volatile long diskBytes;
  private volatile long usedBytes = EMPTY_DISK_BYTES;
  private long diskMeasuredAt = System.nanoTime();
  private boolean busySinceThen;

  Measurements(Scheduler scheduler, MachineSpec spec) {
    this.cgroup =
        new Cgroup(scheduler, spec.allocation(), new Baseline(0, 0, spec.seed()), spec.meter());
    // The engine does the killing.
    this.claim = cgroup.claim(() -> {});
    resize(spec.diskBytes());
  }

  Cgroup cgroup() {
    return cgroup;
  }

  /** Returns whether the disk is due to be measured too. */
  boolean note(double cores, long memoryBytes) {
    claim.spin(cores);
    claim.holdMemory(Math.min(memoryBytes, cgroup.allocation().memoryBytes()));
    busySinceThen |= cores > IDLE_CORES;
    if (!busySinceThen || System.nanoTime() - diskMeasuredAt < DISK_PERIOD_NANOS) {
      return false;
    }
    busySinceThen = false;
    diskMeasuredAt = System.nanoTime();
    return true;
  }

  void noteDisk(long bytes) {
    usedBytes = Math.max(EMPTY_DISK_BYTES, bytes);
    resize(diskBytes);
  }

  void resize(long bytes) {
    diskBytes = bytes;
    cgroup.noteStorage(Math.min(usedBytes, bytes), bytes);
  }

  long usedBytes() {
    return usedBytes;
  }

  /** Any thread may ask. */
  long room() {
    return Math.max(0, diskBytes - usedBytes);
  }

  /**
   * The engine can bound a disk only on XFS, so each file is bounded instead, and none may grow on
   * a full one.
   */
  long largestFile() {
    return room() == 0 ? 0 : diskBytes;
  }
}
