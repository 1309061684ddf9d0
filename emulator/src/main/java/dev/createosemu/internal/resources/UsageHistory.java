package dev.createosemu.internal.resources;

import dev.createosemu.internal.time.Micros;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The changes of demand since a machine started, from which its usage at any time follows. */
final class UsageHistory {
  /** The hour that the time series shows, and a little for its first average. */
  private static final long KEPT_MICROS = 3660 * Micros.SECOND;

  private final TreeMap<Long, Demand> changes = new TreeMap<>();
  private final Allocation allocation;
  private final Baseline baseline;
  private final long startedAt;
  private final @Nullable Series series;

  UsageHistory(
      Allocation allocation,
      Baseline baseline,
      long startedAt,
      Demand first,
      @Nullable History history) {
    this.series = history == null ? null : new Changes(history);
    this.allocation = allocation;
    this.baseline = baseline;
    this.startedAt = startedAt;
    changes.put(startedAt, first);
  }

  record Saved(long startedAt, List<Change> changes, History.@Nullable Age series) {}

  record Change(long micros, Demand demand) {}

  Saved save() {
    return new Saved(
        startedAt,
        changes.entrySet().stream()
            .map(each -> new Change(each.getKey(), each.getValue()))
            .toList(),
        series == null ? null : series.save());
  }

  void restore(Saved saved) {
    changes.clear();
    saved.changes.forEach(each -> changes.put(each.micros, each.demand));
    if (series != null) {
      series.restore(saved.series);
    }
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
    if (series != null) {
      series.changed();
    }
  }

  void release() {
    if (series != null) {
      series.release();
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

  private final class Changes extends Series {
    Changes(History history) {
      super(history);
    }

    @Override
    int size() {
      return changes.size();
    }

    @Override
    void halve() {
      List<Long> times = List.copyOf(changes.keySet());
      for (int i = 1; i < times.size() - 1; i += 2) {
        changes.remove(times.get(i));
      }
    }
  }
}
