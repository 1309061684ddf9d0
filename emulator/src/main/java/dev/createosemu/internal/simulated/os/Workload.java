package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.resources.CgroupShare;
import dev.createosemu.internal.time.Micros;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What one process costs its sandbox. A process that declares nothing here costs nothing. */
public final class Workload {
  /**
   * Less CPU work than this takes no time, so everyday commands end on a clock that stands still.
   */
  private static final double SMALLEST_TIMED_CPU_SECONDS = 1;

  private final GuestProcess process;
  private @Nullable CgroupShare claim;
  private double owedCpuSeconds;
  private boolean working;

  Workload(GuestProcess process) {
    this.process = process;
  }

  public long memoryBytes() {
    return claim == null ? 0 : claim.memoryBytes();
  }

  public double cpuCores() {
    return claim == null ? 0 : claim.cpuCores();
  }

  /** Holds this much memory in all. Past the shape's limit, the largest process is killed. */
  public void holdMemory(long bytes) {
    claim().holdMemory(bytes);
    process.requireAlive();
  }

  /** Keeps this many cores busy from now until the process ends. It does not block. */
  public void spin(double cores) {
    claim().spin(cores);
  }

  /** Blocks until the CPU work is done, which takes longer when the shape throttles it. */
  public void work(double cores, Duration cpuTime) {
    work(cores, Micros.toSeconds(Micros.of(cpuTime)));
  }

  /** Accounts for data that the process has handled at a speed that one core would reach. */
  public void processed(long bytes, long bytesPerCpuSecond) {
    owedCpuSeconds += (double) bytes / bytesPerCpuSecond;
    if (owedCpuSeconds >= SMALLEST_TIMED_CPU_SECONDS) {
      double seconds = owedCpuSeconds;
      owedCpuSeconds = 0;
      work(1, seconds);
    }
  }

  void release() {
    if (claim != null) {
      claim.release();
    }
  }

  private void work(double cores, double cpuSeconds) {
    if (cpuSeconds > 0) {
      working = true;
      claim().work(cores, cpuSeconds, this::workDone);
      process.block(() -> !working, Micros.NEVER, true);
    }
  }

  private void workDone() {
    working = false;
    process.kernel().poke();
  }

  private CgroupShare claim() {
    process.requireAlive();
    if (claim == null) {
      claim = process.kernel().cgroup().claim(() -> process.signal(Signal.KILL));
    }
    return claim;
  }
}
