package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.platform.catalog.Shape;
import dev.createosemu.internal.resources.Footprint;
import dev.createosemu.internal.time.Micros;
import dev.createosemu.internal.time.Scheduler;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * What is left of dropped sandboxes, for account metrics. When there are too many, those alike in
 * size and time are merged, as finely as there is room for. Merging keeps every sum.
 */
final class Summaries {

  private static final int FEWEST = 1000;
  private static final Duration LONGEST_WINDOW = Duration.ofDays(31);

  /**
   * Finest first. What no default window reaches is given up before the hours of the last month.
   */
  private static final List<Grain> GRAINS =
      List.of(
          new Grain(Duration.ofSeconds(1), 1.01, Duration.ZERO),
          new Grain(Duration.ofMinutes(1), 1.05, Duration.ZERO),
          new Grain(Duration.ofDays(1), 2, LONGEST_WINDOW),
          new Grain(Duration.ofDays(32), 2, LONGEST_WINDOW),
          new Grain(Duration.ofHours(1), 1.2, Duration.ZERO),
          new Grain(Duration.ofHours(1), 2, Duration.ZERO),
          new Grain(Duration.ofHours(1), Double.POSITIVE_INFINITY, Duration.ZERO),
          new Grain(Duration.ofDays(1), 2, Duration.ZERO),
          new Grain(Duration.ofDays(36_500), Double.POSITIVE_INFINITY, LONGEST_WINDOW),
          new Grain(Duration.ofDays(32), Double.POSITIVE_INFINITY, Duration.ZERO));

  private final Map<Account, List<Summary>> byOwner = new HashMap<>();
  private final Scheduler scheduler;
  private final long most;
  private long mergeAbove;
  private long size;

  Summaries(Scheduler scheduler, long bytes) {
    this.scheduler = scheduler;
    this.most = Math.max(FEWEST, bytes / Footprint.SUMMARY.bytes());
    this.mergeAbove = most;
  }

  /**
   * Lives of at least this age are merged if their times fall in the same spans, and their lengths
   * in the same power of the ratio.
   */
  private record Grain(Duration span, double ratio, Duration age) {
    Kind kindOf(Summary life) {
      long start = Micros.of(life.createdAt());
      long end = Micros.of(life.lastChangeAt());
      return new Kind(
          life.shape(),
          life.diskMib(),
          life.isDestroyed(),
          slotOf(start),
          slotOf(end),
          (int) (StrictMath.log1p((double) (end - start)) / StrictMath.log(ratio)),
          span.toHours() > 1
              ? List.of()
              : life.runs().stream()
                  .map(run -> new Milestones.Run(slotOf(run.start()), slotOf(run.end())))
                  .toList());
    }

    /**
     * The instant between two spans has a slot of its own, as metrics put it now in one and now in
     * the other.
     */
    private long slotOf(long micros) {
      return Math.floorDiv(micros, Micros.of(span)) + Math.floorDiv(micros - 1, Micros.of(span));
    }
  }

  private record Kind(
      Shape shape,
      long diskMib,
      boolean isDestroyed,
      long start,
      long end,
      int length,
      List<Milestones.Run> runs) {}

  record Saved(SortedMap<String, List<Summary>> byOwner, long mergeAbove) {}

  Saved save() {
    SortedMap<String, List<Summary>> byUserId = new TreeMap<>();
    byOwner.forEach((owner, lives) -> byUserId.put(owner.userId(), List.copyOf(lives)));
    return new Saved(byUserId, mergeAbove);
  }

  void restore(Saved saved, Function<String, Account> owners) {
    saved.byOwner.forEach(
        (userId, lives) -> byOwner.put(owners.apply(userId), new ArrayList<>(lives)));
    size = byOwner.values().stream().mapToLong(List::size).sum();
    mergeAbove = saved.mergeAbove;
  }

  List<Summary> of(Account owner) {
    return byOwner.getOrDefault(owner, List.of());
  }

  void add(Account owner, Summary life) {
    byOwner.computeIfAbsent(owner, unused -> new ArrayList<>()).add(life);
    if (++size > mergeAbove) {
      for (int i = 0; i < GRAINS.size() && size > most / 4 * 3; i++) {
        Grain grain = GRAINS.get(i);
        byOwner.replaceAll((unused, lives) -> merge(lives, grain));
        size = byOwner.values().stream().mapToLong(List::size).sum();
      }
      // Those of different accounts never merge, so they may be too many still.
      mergeAbove = Math.max(most, size / 3 * 4);
    }
  }

  private List<Summary> merge(List<Summary> lives, Grain grain) {
    Instant youngest = scheduler.now().minus(grain.age);
    List<Summary> result = new ArrayList<>();
    Map<Kind, Summary> merged = new LinkedHashMap<>();
    for (Summary life : lives) {
      if (life.lastChangeAt().isAfter(youngest)) {
        result.add(life);
      } else {
        merged.merge(grain.kindOf(life), life, Summary::plus);
      }
    }
    result.addAll(merged.values());
    return result;
  }
}
