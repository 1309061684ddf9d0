package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.ClockMode;
import dev.createosemu.PastUsage;
import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.platform.basics.Ids;
import dev.createosemu.internal.platform.catalog.DiskSizes;
import dev.createosemu.internal.platform.catalog.Shape;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.resources.Traffic;
import dev.createosemu.internal.time.Micros;
import dev.createosemu.internal.time.WorldClock;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** Makes up the records of sandboxes that were destroyed before now. */
public record PastSandboxes(WorldContext context, Sandboxes sandboxes) {
  private static final double MEDIAN_LIFETIME_SECONDS = 900;
  private static final double MEDIAN_EGRESS_BYTES_PER_SECOND = 20_000;
  private static final double MEDIAN_INGRESS_BYTES_PER_SECOND = 120_000;
  private static final int BATCH = 1000;
  private static final long SHORTEST_LIFE_MICROS = 2 * Micros.SECOND;

  public void add(Account owner, PastUsage usage) {
    long now = context.scheduler().nowMicros();
    long from = now - Micros.of(usage.span());
    if (from < 0) {
      throw new IllegalArgumentException("past usage cannot start before 1970");
    }
    for (long left = usage.span().toDays() * usage.sandboxesPerDay(); left > 0; left -= BATCH) {
      sandboxes.addEnded(
          owner,
          Stream.generate(() -> drawStart(from, now - SHORTEST_LIFE_MICROS))
              .limit(Math.min(left, BATCH))
              .map(start -> live(owner, start))
              .toList());
      context.history().trim();
      context.clock().giveWay();
    }
  }

  private Instant drawStart(long from, long to) {
    while (true) {
      Instant start = Micros.toInstant(random().nextLong(from, to));
      if (random().nextDouble() < busyness(start.atOffset(ZoneOffset.UTC))) {
        return start;
      }
    }
  }

  /** Makes up one whole life, with a clock of its own that stands at its start. */
  private Sandbox live(Account owner, Instant start) {
    var then = new WorldClock(ClockMode.MANUAL, start);
    String id = sandboxes.idOf(new Ids(then.scheduler(), random().nextLong()).upperCaseUlid());
    var sandbox =
        new Sandbox(
            id,
            owner,
            origin(owner),
            Status.CREATING,
            then.scheduler(),
            context.rules().startingQuotaBytes(),
            context);
    sandbox.arranged = true;
    sandbox.diskMib = DiskSizes.DEFAULT_MIB;
    sandbox.spawnMillis = Creation.drawSpawnMillis(random());
    sandbox.become(Status.RUNNING, start);

    long room = Micros.of(Duration.between(start, context.now())) - Micros.SECOND;
    long micros = Math.min(room, (long) (skewed(MEDIAN_LIFETIME_SECONDS) * Micros.SECOND));
    double seconds = Micros.toSeconds(micros);
    Instant end = start.plus(Micros.toDuration(micros));
    sandbox
        .meter()
        .recordAt(
            Micros.of(end),
            new Traffic(
                (long) (seconds * skewed(MEDIAN_EGRESS_BYTES_PER_SECOND)),
                (long) (seconds * skewed(MEDIAN_INGRESS_BYTES_PER_SECOND))));
    sandbox.become(Status.DESTROYING, end);
    sandbox.become(Status.DESTROYED, end.plusMillis(50));
    return sandbox;
  }

  private Origin origin(Account owner) {
    String rootfs = context.images().defaultName();
    return new Origin(
        SandboxNames.unusedIn(sandboxes.of(owner), random()),
        drawShape(owner),
        rootfs,
        context.images().find(rootfs).orElseThrow(),
        context.settings().region(),
        Collections.emptySortedMap(),
        /* forkedFrom= */ null,
        /* snapshotId= */ null,
        /* lifetime= */ null);
  }

  /** Small shapes are the common ones. */
  private Shape drawShape(Account owner) {
    List<Shape> shapes =
        context.shapes().all().stream().sorted(Comparator.comparingInt(Shape::memoryMib)).toList();
    int allowed = (int) Math.max(1, shapes.stream().takeWhile(owner::mayUse).count());
    return shapes.get(Math.min(random().nextInt(allowed), random().nextInt(allowed)));
  }

  /** Most values lie near the median, and a few far above it. */
  private double skewed(double median) {
    return median * StrictMath.exp(new Random(random().nextLong()).nextGaussian());
  }

  private RandomGenerator random() {
    return context.ids().random();
  }

  private static double busyness(OffsetDateTime time) {
    boolean isWeekend = time.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) >= 0;
    return !isWeekend && time.getHour() >= 8 && time.getHour() < 18 ? 1 : 0.2;
  }
}
