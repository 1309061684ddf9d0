package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.platform.catalog.Shape;
import dev.createosemu.internal.resources.Traffic;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What account metrics need to know of a sandbox, or of several much alike. */
public sealed interface Life permits KeptLife, Summary {
  int count();

  Shape shape();

  long diskMib();

  /** Returns the mean, if there are several. */
  Instant createdAt();

  /** Returns the mean time of the last change of status. */
  Instant lastChangeAt();

  /** Whether that change counts as its end, which that of a failed fork does not. */
  boolean isDestroyed();

  /** Returns the least time from creation to that change. */
  Duration shortest();

  List<Milestones.Run> runs();

  /** Returns the traffic of all together. */
  Traffic traffic();

  /** Returns the traffic of all instants before the given one. */
  Traffic trafficBefore(long micros);

  default @Nullable Instant destroyedAt() {
    return isDestroyed() ? lastChangeAt() : null;
  }
}
