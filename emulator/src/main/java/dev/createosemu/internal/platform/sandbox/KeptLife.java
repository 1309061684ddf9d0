package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.platform.catalog.Shape;
import dev.createosemu.internal.resources.Traffic;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** The life of a sandbox whose record is still kept, read from it as it is asked for. */
record KeptLife(Sandbox sandbox) implements Life {
  @Override
  public int count() {
    return 1;
  }

  @Override
  public Shape shape() {
    return sandbox.origin().shape();
  }

  @Override
  public long diskMib() {
    return sandbox.diskMib();
  }

  @Override
  public Instant createdAt() {
    return sandbox.milestones().createdAt();
  }

  @Override
  public Instant lastChangeAt() {
    return sandbox.milestones().latest().at();
  }

  @Override
  public boolean isDestroyed() {
    return sandbox.milestones().destroyedAt() != null;
  }

  @Override
  public Duration shortest() {
    return Duration.between(createdAt(), lastChangeAt());
  }

  @Override
  public List<Milestones.Run> runs() {
    return sandbox.milestones().runs();
  }

  @Override
  public Traffic traffic() {
    return sandbox.meter().totals();
  }

  @Override
  public Traffic trafficBefore(long micros) {
    return sandbox.meter().totalsBefore(micros);
  }
}
