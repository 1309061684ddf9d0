package dev.createosemu.internal.platform.usage;

import dev.createosemu.internal.platform.basics.RevisionRules;
import dev.createosemu.internal.platform.sandbox.Milestones;
import dev.createosemu.internal.platform.sandbox.SandboxUsage;
import dev.createosemu.internal.platform.sandbox.Summary;
import dev.createosemu.internal.time.Micros;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An account's sandboxes counted hour by hour or day by day. The window does not clip a bucket. */
public final class Buckets {
  private final long first;
  private final long step;
  private final long now;
  private final int[] spawned;
  private final int[] destroyed;
  private final int[] running;

  private Buckets(Window window, ChronoUnit unit, ChronoUnit alignment, Instant now) {
    this.first = Micros.of(window.from().truncatedTo(alignment));
    this.step = Micros.of(unit.getDuration());
    this.now = Micros.of(now);
    int count = (int) indexOf(Micros.of(window.to().truncatedTo(alignment))) + 1;
    spawned = new int[count];
    destroyed = new int[count];
    running = new int[count];
  }

  /** One hour or day, from {@code ts}. */
  public record Bucket(Instant ts, int spawned, int destroyed, int running) {}

  public static List<Bucket> of(
      Stream<SandboxUsage> lives,
      Window window,
      ChronoUnit unit,
      Instant now,
      RevisionRules rules) {
    var buckets =
        new Buckets(window, unit, rules.daysStartAtMidnight() ? unit : ChronoUnit.HOURS, now);
    lives.forEach(each -> buckets.add(each.summary(), rules.runningMeansExisted()));
    return IntStream.range(0, buckets.running.length).mapToObj(buckets::bucket).toList();
  }

  private Bucket bucket(int i) {
    return new Bucket(Micros.toInstant(first + i * step), spawned[i], destroyed[i], running[i]);
  }

  private void add(Summary life, boolean runningMeansExisted) {
    long created = Micros.of(life.createdAt());
    Instant destroyedAt = life.destroyedAt();
    long end = destroyedAt == null ? now : Micros.of(destroyedAt);
    increment(spawned, indexOf(created), indexOf(created), life.count());
    if (destroyedAt != null) {
      increment(destroyed, indexOf(end), indexOf(end), life.count());
    }
    if (runningMeansExisted) {
      increment(running, indexOf(created - 1), indexOf(end - 1), life.count());
      return;
    }
    for (Milestones.Run run : life.runs()) {
      // A finished bucket is looked at on its end, and the one in progress now.
      boolean goesOn = run.end() == Micros.NEVER;
      long last = goesOn ? indexOf(now) : indexOf(run.end() - 1) - 1;
      increment(running, indexOf(run.start() - 1), last, life.count());
    }
  }

  private long indexOf(long micros) {
    return Math.floorDiv(micros - first, step);
  }

  private static void increment(int[] counts, long firstIndex, long lastIndex, int by) {
    for (long i = Math.max(0, firstIndex); i <= Math.min(lastIndex, counts.length - 1); i++) {
      counts[(int) i] += by;
    }
  }
}
