package dev.createosemu.internal.platform.usage;

import dev.createosemu.internal.platform.basics.RevisionRules;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.resources.Traffic;
import dev.createosemu.internal.time.Micros;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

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
    static Lifetimes of(List<Double> seconds) {
      if (seconds.isEmpty()) {
        return new Lifetimes(0, 0, 0, 0);
      }
      List<Double> sorted = seconds.stream().sorted().toList();
      double sum = sorted.stream().mapToDouble(Double::doubleValue).sum();
      return new Lifetimes(
          sorted.get(0), percentile(sorted, 50), percentile(sorted, 95), sum / sorted.size());
    }

    /** Interpolates in whole percents, so that round lifetimes give round results. */
    private static double percentile(List<Double> sorted, int percent) {
      long rank = (long) percent * (sorted.size() - 1);
      int below = (int) (rank / 100);
      double gap = sorted.get(Math.min(below + 1, sorted.size() - 1)) - sorted.get(below);
      return sorted.get(below) + gap * (rank % 100) / 100;
    }
  }

  /** Sizes multiplied by the seconds alive. */
  public record Compute(double vcpuSeconds, double memMibSeconds, double diskMibSeconds) {
    Compute plus(Sandbox sandbox, double seconds) {
      return new Compute(
          vcpuSeconds + seconds * sandbox.origin().shape().vcpus(),
          memMibSeconds + seconds * sandbox.origin().shape().memoryMib(),
          diskMibSeconds + seconds * sandbox.diskMib());
    }
  }

  /** The sandboxes of one shape that overlap the window. */
  public record ShapeUsage(String shape, int count, double vcpuSeconds) {
    ShapeUsage plus(ShapeUsage other) {
      return new ShapeUsage(shape, count + other.count, vcpuSeconds + other.vcpuSeconds);
    }
  }

  public static AccountUsage of(List<Sandbox> sandboxes, Window window, RevisionRules rules) {
    var sums = new Sums(window, rules);
    sandboxes.forEach(sums::add);
    return new AccountUsage(
        window.from(),
        window.to(),
        sums.spawned,
        sums.destroyed,
        Lifetimes.of(sums.lifetimes),
        sums.compute,
        sums.traffic,
        sums.shapes.values().stream()
            .sorted(Comparator.comparingInt(ShapeUsage::count).reversed())
            .toList());
  }

  private static final class Sums {
    final Window window;
    final RevisionRules rules;
    final List<Double> lifetimes = new ArrayList<>();
    final Map<String, ShapeUsage> shapes = new TreeMap<>();
    Compute compute = new Compute(0, 0, 0);
    Traffic traffic = Traffic.NONE;
    int spawned;
    int destroyed;

    Sums(Window window, RevisionRules rules) {
      this.window = window;
      this.rules = rules;
    }

    void add(Sandbox sandbox) {
      Instant created = sandbox.milestones().createdAt();
      Instant destroyedAt = sandbox.milestones().destroyedAt();
      boolean endsInside = destroyedAt != null && destroyedAt.isBefore(window.to());
      Instant end = destroyedAt != null && endsInside ? destroyedAt : window.to();
      spawned += window.holds(created) ? 1 : 0;
      destroyed += destroyedAt != null && window.holds(destroyedAt) ? 1 : 0;
      if (!rules.countsBandwidthAtEnd()) {
        traffic = traffic.plus(before(sandbox, window.to()).minus(before(sandbox, window.from())));
      }
      if (!created.isBefore(window.to()) || !end.isAfter(window.from())) {
        return;
      }
      double alive = seconds(created.isAfter(window.from()) ? created : window.from(), end);
      compute = compute.plus(sandbox, alive);
      var shape = sandbox.origin().shape();
      shapes.merge(
          shape.id(), new ShapeUsage(shape.id(), 1, alive * shape.vcpus()), ShapeUsage::plus);
      if (endsInside) {
        lifetimes.add(seconds(created, end));
        if (rules.countsBandwidthAtEnd()) {
          traffic = traffic.plus(sandbox.meter().totals());
        }
      }
    }

    /** A window's ends may be finer than the meter's microseconds, so they are rounded up. */
    private static Traffic before(Sandbox sandbox, Instant time) {
      return sandbox.meter().totalsBefore(Micros.of(time.plusNanos(999)));
    }

    private static double seconds(Instant from, Instant to) {
      Duration span = Duration.between(from, to);
      return span.toSeconds() + span.toNanosPart() / 1e9;
    }
  }
}
