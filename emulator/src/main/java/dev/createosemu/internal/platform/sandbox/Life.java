package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.platform.catalog.Shape;
import dev.createosemu.internal.resources.Meter;
import dev.createosemu.internal.resources.Traffic;
import dev.createosemu.internal.time.Micros;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What account metrics need to know of a sandbox, or of several much alike.
 *
 * @param createdAt the mean, if there are several
 * @param lastChangeAt the mean time of the last change of status
 * @param isDestroyed whether that change counts as its end, which that of a failed fork does not
 * @param shortest the least time from creation to that change
 * @param traffic of all together
 * @param meter null in a summary of dropped sandboxes
 */
public record Life(
    int count,
    Shape shape,
    long diskMib,
    Instant createdAt,
    Instant lastChangeAt,
    boolean isDestroyed,
    Duration shortest,
    List<Milestones.Run> runs,
    Traffic traffic,
    @Nullable Meter meter) {
  static Life of(Sandbox sandbox) {
    return of(sandbox, sandbox.meter());
  }

  static Life summaryOf(Sandbox sandbox) {
    return of(sandbox, null);
  }

  public @Nullable Instant destroyedAt() {
    return isDestroyed ? lastChangeAt : null;
  }

  public boolean isSummary() {
    return meter == null;
  }

  /** Returns the traffic of all instants before the given one. A summary spreads it evenly. */
  public Traffic trafficBefore(long micros) {
    if (meter != null) {
      return meter.totalsBefore(micros);
    }
    long start = Micros.of(createdAt);
    long end = Micros.of(lastChangeAt);
    if (micros <= start || micros > end) {
      return micros > end ? traffic : Traffic.NONE;
    }
    double share = (double) (micros - start) / (end - start);
    return new Traffic((long) (traffic.egress() * share), (long) (traffic.ingress() * share));
  }

  Life plus(Life other) {
    double weight = (double) other.count / (count + other.count);
    return new Life(
        count + other.count,
        shape,
        diskMib,
        between(createdAt, other.createdAt, weight),
        between(lastChangeAt, other.lastChangeAt, weight),
        isDestroyed,
        shortest.compareTo(other.shortest) <= 0 ? shortest : other.shortest,
        runs,
        traffic.plus(other.traffic),
        null);
  }

  private static Life of(Sandbox sandbox, @Nullable Meter meter) {
    Milestones times = sandbox.milestones();
    Instant last = times.latest().at();
    return new Life(
        1,
        sandbox.origin().shape(),
        sandbox.diskMib(),
        times.createdAt(),
        last,
        times.destroyedAt() != null,
        Duration.between(times.createdAt(), last),
        times.runs(),
        sandbox.meter().totals(),
        meter);
  }

  private static Instant between(Instant from, Instant to, double weight) {
    double seconds =
        weight
            * ((to.getEpochSecond() - from.getEpochSecond())
                + (to.getNano() - from.getNano()) / 1e9);
    return from.plusSeconds((long) seconds).plusNanos(Math.round(seconds % 1 * 1e9));
  }
}
