package dev.createosemu.internal.platform;

import dev.createosemu.Settings;
import dev.createosemu.internal.platform.catalog.RootfsCatalog;
import dev.createosemu.internal.platform.catalog.ShapeCatalog;
import dev.createosemu.internal.time.Scheduler;
import dev.createosemu.internal.time.WorldClock;
import java.time.Instant;

/** What every part of a world stands on: its settings, its revision, its clock and its chance. */
public record Ground(
    Settings settings, RevisionRules rules, WorldClock clock, Ids ids, Troubles troubles) {
  public Scheduler scheduler() {
    return clock.scheduler();
  }

  public Instant now() {
    return scheduler().now();
  }

  public ShapeCatalog shapes() {
    return ShapeCatalog.of(settings);
  }

  public RootfsCatalog images() {
    return new RootfsCatalog(rules, settings.rootfs());
  }
}
