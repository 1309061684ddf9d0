package dev.createosemu.internal.platform.usage;

import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.catalog.Shape;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.resources.Cgroup;
import dev.createosemu.internal.resources.Sample;
import dev.createosemu.internal.resources.Ticks;
import dev.createosemu.internal.time.Micros;
import java.util.List;

/** The host's view of a running sandbox's cgroup. */
public final class Scraper {
  public static final int STEP_SECONDS = 10;
  public static final int WINDOW_SECONDS = 3600;

  private final WorldContext context;
  private long phase;

  public Scraper(WorldContext context) {
    this.context = context;
    this.phase = context.ids().random().nextLong(30 * Micros.SECOND);
  }

  public long save() {
    return phase;
  }

  public void restore(long saved) {
    phase = saved;
  }

  /** What a sandbox is using now. */
  public record Reading(long memoryBytes, double cpuCores) {}

  public Reading read(Sandbox sandbox) {
    requireOnHost(sandbox);
    if (!sandbox.hasLiveMachine()) {
      throw Refusal.notFound("sandbox metrics unavailable");
    }
    Cgroup cgroup = sandbox.machine().cgroup();
    var snapshots = new Ticks(Micros.of(context.rules().scraperPeriod()), phase);
    return new Reading(cgroup.memoryBytes(), cgroup.cpuCores(snapshots));
  }

  public List<Sample> history(Sandbox sandbox) {
    requireOnHost(sandbox);
    var series = new Ticks(STEP_SECONDS * Micros.SECOND, phase);
    return sandbox.hasLiveMachine()
        ? sandbox.machine().cgroup().samples(series, WINDOW_SECONDS / STEP_SECONDS)
        : List.of();
  }

  public long memoryLimitBytes(Sandbox sandbox) {
    Shape shape = sandbox.origin().shape();
    return shape.allocation().memoryBytes()
        + (context.rules().limitIncludesOverhead() ? shape.overheadBytes() : 0);
  }

  private static void requireOnHost(Sandbox sandbox) {
    if (!sandbox.isOnHost()) {
      throw Refusal.hostUnavailable();
    }
  }
}
