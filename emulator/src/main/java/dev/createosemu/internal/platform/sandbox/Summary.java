package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.platform.catalog.Shape;
import dev.createosemu.internal.resources.Traffic;
import dev.createosemu.internal.time.Micros;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** What is left of one dropped sandbox, or of several much alike. */
record Summary(
    int count,
    Shape shape,
    long diskMib,
    Instant createdAt,
    Instant lastChangeAt,
    boolean isDestroyed,
    Duration shortest,
    List<Milestones.Run> runs,
    Traffic traffic)
    implements Life {
  static Summary of(Sandbox sandbox) {
    Life life = new KeptLife(sandbox);
    return new Summary(
        life.count(),
        life.shape(),
        life.diskMib(),
        life.createdAt(),
        life.lastChangeAt(),
        life.isDestroyed(),
        life.shortest(),
        life.runs(),
        life.traffic());
  }

  /** It spreads the traffic evenly over the life. */
  @Override
  public Traffic trafficBefore(long micros) {
    long start = Micros.of(createdAt);
    long end = Micros.of(lastChangeAt);
    if (micros <= start || micros > end) {
      return micros > end ? traffic : Traffic.NONE;
    }
    double share = (double) (micros - start) / (end - start);
    return new Traffic((long) (traffic.egress() * share), (long) (traffic.ingress() * share));
  }

  Summary plus(Summary other) {
    double weight = (double) other.count / (count + other.count);
    return new Summary(
        count + other.count,
        shape,
        diskMib,
        between(createdAt, other.createdAt, weight),
        between(lastChangeAt, other.lastChangeAt, weight),
        isDestroyed,
        shortest.compareTo(other.shortest) <= 0 ? shortest : other.shortest,
        runs,
        traffic.plus(other.traffic));
  }

  private static Instant between(Instant from, Instant to, double weight) {
    double seconds = weight * Micros.secondsBetween(from, to);
    return from.plusSeconds((long) seconds).plusNanos(Math.round(seconds % 1 * 1e9));
  }
}
