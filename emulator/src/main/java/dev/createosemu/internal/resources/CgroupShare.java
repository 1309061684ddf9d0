package dev.createosemu.internal.resources;

/** One process's share of a {@link Cgroup}: the memory it holds and the CPU work it has to do. */
public final class CgroupShare {
  private final Cgroup cgroup;
  final Runnable onOutOfMemory;
  long memoryBytes;
  double cpuCores;
  double cpuSecondsLeft;
  Runnable onWorkDone = () -> {};

  CgroupShare(Cgroup cgroup, Runnable onOutOfMemory) {
    this.cgroup = cgroup;
    this.onOutOfMemory = onOutOfMemory;
  }

  public long memoryBytes() {
    return memoryBytes;
  }

  public double cpuCores() {
    return cpuCores;
  }

  /** Holds this much in all. Past the limit, the largest claim is killed, which may be this one. */
  public void holdMemory(long bytes) {
    cgroup.change(() -> memoryBytes = bytes);
  }

  /** Keeps up to this many cores busy until told otherwise. */
  public void spin(double cores) {
    work(cores, Double.POSITIVE_INFINITY, () -> {});
  }

  /** Keeps up to this many cores busy until the work is done, which is slower when throttled. */
  public void work(double cores, double cpuSeconds, Runnable onDone) {
    cgroup.change(
        () -> {
          cpuCores = cores;
          cpuSecondsLeft = cpuSeconds;
          onWorkDone = onDone;
        });
  }

  public void release() {
    cgroup.release(this);
  }
}
