package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.platform.catalog.Shape;
import dev.createosemu.internal.resources.Traffic;
import dev.createosemu.internal.time.Micros;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The outline of one sandbox, or of several much alike. It is all that is left of a dropped one.
 *
 * @param createdAt the mean, if there are several
 * @param lastChangeAt the mean time of the last change of status
 * @param isDestroyed whether that change counts as its end, which that of a failed fork does not
 * @param shortest the least time from creation to that change
 * @param traffic that of all together
 */
public record Summary(
    int count,
    Shape shape,
    long diskMib,
    Instant createdAt,
    Instant lastChangeAt,
    boolean isDestroyed,
    Duration shortest,
    List<Milestones.Run> runs,
    Traffic traffic) {
  static Summary of(Sandbox sandbox) {
    Milestones times = sandbox.milestones();
    return new Summary(
        1,
        sandbox.origin().shape(),
        sandbox.diskMib(),
        times.createdAt(),
        times.latest().at(),
        times.destroyedAt() != null,
        Duration.between(times.createdAt(), times.latest().at()),
        times.runs(),
        sandbox.meter().totals());
  }

  public @Nullable Instant destroyedAt() {
    return isDestroyed ? lastChangeAt : null;
  }

  /** It spreads the traffic evenly over the life. */
  Traffic trafficBefore(long micros) {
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
