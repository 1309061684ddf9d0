package dev.createosemu.internal.platform.usage;

import dev.createosemu.internal.platform.basics.RevisionRules;
import dev.createosemu.internal.platform.catalog.Shape;
import dev.createosemu.internal.platform.sandbox.SandboxUsage;
import dev.createosemu.internal.platform.sandbox.Summary;
import dev.createosemu.internal.resources.Traffic;
import dev.createosemu.internal.time.Micros;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/** What an account's sandboxes add up to over a window. Paused time counts in full. */
public record AccountUsage(
    Instant from,
    Instant to,
    int spawned,
    int destroyed,
    Lifetimes lifetimeSeconds,
    Compute compute,
    Traffic bandwidthBytes,
    List<ShapeUsage> byShape) {

  /** Of the sandboxes that ended in the window; all 0 if none did. */
  public record Lifetimes(double min, double p50, double p95, double average) {
    static Lifetimes of(List<Summary> ended) {
      if (ended.isEmpty()) {
        return new Lifetimes(0, 0, 0, 0);
      }
      List<Summary> sorted =
          ended.stream().sorted(Comparator.comparingDouble(Lifetimes::lengthOf)).toList();
      long count = sorted.stream().mapToLong(Summary::count).sum();
      double sum = sorted.stream().mapToDouble(life -> lengthOf(life) * life.count()).sum();
      double min =
          sorted.stream()
              .mapToDouble(life -> Micros.toSeconds(life.shortest()))
              .min()
              .orElseThrow();
      return new Lifetimes(
          min, percentile(sorted, count, 50), percentile(sorted, count, 95), sum / count);
    }

    /** Interpolates in whole percents, so that round lifetimes give round results. */
    private static double percentile(List<Summary> sorted, long count, int percent) {
      long rank = percent * (count - 1);
      double below = lengthAt(sorted, rank / 100);
      double gap = lengthAt(sorted, Math.min(rank / 100 + 1, count - 1)) - below;
      return below + gap * (rank % 100) / 100;
    }

    private static double lengthAt(List<Summary> sorted, long rank) {
      int index = 0;
      for (long passed = sorted.get(0).count();
          passed <= rank;
          passed += sorted.get(index).count()) {
        index++;
      }
      return lengthOf(sorted.get(index));
    }

    private static double lengthOf(Summary life) {
      return Micros.secondsBetween(life.createdAt(), life.lastChangeAt());
    }
  }

  /** Sizes multiplied by the seconds alive. */
  public record Compute(double vcpuSeconds, double memMibSeconds, double diskMibSeconds) {}

  /** The sandboxes of one shape that overlap the window. */
  public record ShapeUsage(String shape, int count, double vcpuSeconds) {}

  public static AccountUsage of(Stream<SandboxUsage> lives, Window window, RevisionRules rules) {
    var sums = new Sums(window, rules);
    lives.forEach(sums::add);
    return new AccountUsage(
        window.from(),
        window.to(),
        sums.spawned,
        sums.destroyed,
        Lifetimes.of(sums.lifetimes),
        new Compute(sums.vcpuSeconds, sums.memMibSeconds, sums.diskMibSeconds),
        sums.traffic,
        sums.shapes.entrySet().stream()
            .map(
                each ->
                    new ShapeUsage(
                        each.getKey(), each.getValue().count, each.getValue().vcpuSeconds))
            .sorted(Comparator.comparingInt(ShapeUsage::count).reversed())
            .toList());
  }

  private static final class Tally {
    int count;
    double vcpuSeconds;
  }

  private static final class Sums {
    final Window window;
    final RevisionRules rules;
    final long fromMicros;
    final long toMicros;
    final List<Summary> lifetimes = new ArrayList<>();
    final Map<String, Tally> shapes = new TreeMap<>();
    double vcpuSeconds;
    double memMibSeconds;
    double diskMibSeconds;
    Traffic traffic = Traffic.NONE;
    int spawned;
    int destroyed;

    Sums(Window window, RevisionRules rules) {
      this.window = window;
      this.rules = rules;
      // A window's ends may be finer than the meter's microseconds, so they are rounded up.
      this.fromMicros = Micros.of(window.from().plusNanos(999));
      this.toMicros = Micros.of(window.to().plusNanos(999));
    }

    void add(SandboxUsage usage) {
      Summary life = usage.summary();
      Instant created = life.createdAt();
      Instant destroyedAt = life.destroyedAt();
      boolean endsInside = destroyedAt != null && destroyedAt.isBefore(window.to());
      Instant end = destroyedAt != null && endsInside ? destroyedAt : window.to();
      spawned += window.holds(created) ? life.count() : 0;
      destroyed += destroyedAt != null && window.holds(destroyedAt) ? life.count() : 0;
      if (!rules.countsBandwidthAtEnd()) {
        LongFunction<Traffic> before = usage.trafficBefore();
        traffic = traffic.plus(before.apply(toMicros).minus(before.apply(fromMicros)));
      }
      if (!created.isBefore(window.to()) || !end.isAfter(window.from())) {
        return;
      }
      double alive =
          life.count()
              * Micros.secondsBetween(
                  created.isAfter(window.from()) ? created : window.from(), end);
      Shape shape = life.shape();
      vcpuSeconds += alive * shape.vcpus();
      memMibSeconds += alive * shape.memoryMib();
      diskMibSeconds += alive * life.diskMib();
      Tally tally = shapes.computeIfAbsent(shape.id(), unused -> new Tally());
      tally.count += life.count();
      tally.vcpuSeconds += alive * shape.vcpus();
      if (endsInside) {
        lifetimes.add(life);
        if (rules.countsBandwidthAtEnd()) {
          traffic = traffic.plus(life.traffic());
        }
      }
    }
  }
}
