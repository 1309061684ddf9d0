package dev.createosemu.internal.resources;

import dev.createosemu.internal.time.Micros;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The changes of demand since a machine started, from which its usage at any time follows. */
final class UsageHistory {
  /** The hour that the time series shows, and a little for its first average. */
  private static final long KEPT_MICROS = 3660 * Micros.SECOND;

  private final TreeMap<Long, Demand> changes = new TreeMap<>();
  private final Allocation allocation;
  private final Baseline baseline;
  private final long startedAt;

  UsageHistory(Allocation allocation, Baseline baseline, long startedAt, Demand first) {
    this.allocation = allocation;
    this.baseline = baseline;
    this.startedAt = startedAt;
    changes.put(startedAt, first);
  }

  long startedAt() {
    return startedAt;
  }

  void note(long now, Demand demand) {
    Map.Entry<Long, Demand> before = changes.lowerEntry(now);
    if (before != null && before.getValue().equals(demand)) {
      changes.remove(now);
      return;
    }
    changes.put(now, demand);
    Long oldestNeeded = changes.floorKey(now - KEPT_MICROS);
    if (oldestNeeded != null) {
      changes.headMap(oldestNeeded).clear();
    }
  }

  Demand demandAt(long micros) {
    return Objects.requireNonNull(changes.floorEntry(micros)).getValue();
  }

  double cpuCoresAt(long micros) {
    Demand demand = demandAt(micros);
    double idle = demand.pinned() ? 0 : baseline.cpuCoresAt(micros);
    return Math.min(demand.cpuCores() + idle, allocation.cpuCores());
  }

  long memoryBytesAt(long micros) {
    Demand demand = demandAt(micros);
    long idle = demand.pinned() ? 0 : baseline.memoryBytesAt(micros);
    return Math.min(Traffic.sum(demand.memoryBytes(), idle), allocation.memoryBytes());
  }

  double averageCpuCores(long from, long to) {
    // Summing differences from the first value keeps a constant load exact.
    double first = cpuCoresAt(from);
    double difference = 0;
    var noiseSteps = new Ticks(Baseline.STEP_MICROS, 0);
    for (long start = from; start < to; ) {
      long nextChange = Objects.requireNonNullElse(changes.higherKey(start), to);
      long end = Math.min(to, Math.min(nextChange, noiseSteps.after(start)));
      difference += (cpuCoresAt(start) - first) * (end - start) / (to - from);
      start = end;
    }
    return Math.max(0, Math.min(first + difference, allocation.cpuCores()));
  }
}
