package dev.createosemu.internal.platform.context;

import dev.createosemu.Settings;
import dev.createosemu.internal.machine.Backend;
import dev.createosemu.internal.platform.basics.Ids;
import dev.createosemu.internal.platform.basics.LiveBudget;
import dev.createosemu.internal.platform.basics.RevisionRules;
import dev.createosemu.internal.platform.basics.WorldKey;
import dev.createosemu.internal.platform.catalog.RootfsCatalog;
import dev.createosemu.internal.platform.catalog.ShapeCatalog;
import dev.createosemu.internal.resources.History;
import dev.createosemu.internal.resources.MemoryLedger;
import dev.createosemu.internal.text.Secrets;
import dev.createosemu.internal.time.Scheduler;
import dev.createosemu.internal.time.WorldClock;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What every part of a world shares: its settings, revision, clock, chance, back end and bounds.
 *
 * @param key null unless it is one of a server's named worlds
 */
public record WorldContext(
    Settings settings,
    RevisionRules rules,
    WorldClock clock,
    Ids ids,
    OperationFaults operationFaults,
    Backend backend,
    Gaps gaps,
    Secrets secrets,
    MemoryLedger memory,
    LiveBudget live,
    History history,
    @Nullable WorldKey key) {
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
