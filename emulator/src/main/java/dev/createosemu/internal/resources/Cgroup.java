package dev.createosemu.internal.resources;

import dev.createosemu.Load;
import dev.createosemu.LoadProfile;
import dev.createosemu.internal.time.Alarm;
import dev.createosemu.internal.time.Micros;
import dev.createosemu.internal.time.Scheduler;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A machine's CPU and memory. Demand is the idle baseline, the processes' claims and a profile,
 * unless a pinned load replaces all three. The CPU quota is shared in proportion to demand.
 */
public final class Cgroup {
  /** Less work than this is rounding left over from counting time in microseconds. */
  private static final double NEGLIGIBLE_CPU_SECONDS = 1e-7;

  private final Scheduler scheduler;
  private final Allocation allocation;
  private final Baseline baseline;
  private final Meter meter;
  private final List<CgroupShare> claims = new ArrayList<>();
  private final Alarm nextWorkDone;
  private @Nullable UsageHistory history;
  private @Nullable ProfilePlayer profile;
  private @Nullable Load pinned;
  private long filesInMemoryBytes;
  private long storageBytes;
  private long storageLimitBytes;
  private long workCountedUntil;
  private double throttle = 1;

  public Cgroup(Scheduler scheduler, Allocation allocation, Baseline baseline, Meter meter) {
    this.scheduler = scheduler;
    this.allocation = allocation;
    this.baseline = baseline;
    this.meter = meter;
    this.nextWorkDone = new Alarm(scheduler);
  }

  public Allocation allocation() {
    return allocation;
  }

  public Meter meter() {
    return meter;
  }

  /** Starts, or goes on after {@link #stop}, with an empty history. */
  public void start() {
    startWith(historyFrom(scheduler.nowMicros()));
  }

  /** The load and its past, without the shares: the processes that go on take them again. */
  public record Saved(
      UsageHistory.@Nullable Saved history,
      ProfilePlayer.@Nullable Saved profile,
      @Nullable Load pinned) {}

  public Saved save() {
    return new Saved(
        history == null ? null : history.save(), profile == null ? null : profile.save(), pinned);
  }

  /** Starts it too, if the saved one was running. */
  public void restore(Saved saved) {
    takeLoad(saved.pinned, saved.profile);
    if (saved.history != null) {
      UsageHistory past = historyFrom(saved.history.startedAt());
      past.restore(saved.history);
      startWith(past);
    }
  }

  private UsageHistory historyFrom(long start) {
    return new UsageHistory(allocation, baseline, start, demand(), meter.history());
  }

  private void startWith(UsageHistory usage) {
    workCountedUntil = scheduler.nowMicros();
    history = usage;
    if (profile != null) {
      profile.play();
    }
    refresh();
  }

  /** Freezes all work and traffic. Claims and the load are kept. */
  public void stop() {
    if (history != null) {
      countWork();
      history.release();
      history = null;
      nextWorkDone.cancel();
      if (profile != null) {
        profile.stop();
      }
      meter.flowAt(Traffic.NONE);
    }
  }

  /** Takes over the pinned load or the profile of another cgroup, as a fork does. */
  public void copyLoadFrom(Cgroup source) {
    takeLoad(source.pinned, source.profile == null ? null : source.profile.save());
  }

  private void takeLoad(@Nullable Load load, ProfilePlayer.@Nullable Saved played) {
    pinned = load;
    profile = played == null ? null : ProfilePlayer.restore(scheduler, played, this::refresh);
  }

  public void pin(Load load) {
    clearLoad();
    change(() -> pinned = load);
  }

  public void play(LoadProfile loadProfile) {
    clearLoad();
    profile = new ProfilePlayer(scheduler, loadProfile.curve(), this::refresh);
    if (history != null) {
      profile.play();
    }
  }

  public void clearLoad() {
    if (profile != null) {
      profile.stop();
    }
    change(
        () -> {
          profile = null;
          pinned = null;
        });
  }

  public CgroupShare claim(Runnable onOutOfMemory) {
    var claim = new CgroupShare(this, onOutOfMemory);
    claims.add(claim);
    return claim;
  }

  /** Returns the memory that the idle image, the processes and the files leave. */
  public long unclaimedMemoryBytes() {
    long claimed =
        claims.stream()
            .mapToLong(CgroupShare::memoryBytes)
            .reduce(filesInMemoryBytes, Traffic::sum);
    return Math.max(0, allocation.memoryBytes() - Traffic.sum(baseline.memoryBytes(), claimed));
  }

  /** Counts files that lie in memory. Killing a process does not free them. */
  public void noteFilesInMemory(long bytes) {
    change(() -> filesInMemoryBytes = bytes);
  }

  public void noteStorage(long usedBytes, long limitBytes) {
    storageBytes = usedBytes;
    storageLimitBytes = limitBytes;
    if (history != null) {
      history.note(scheduler.nowMicros(), demand());
    }
  }

  public long memoryBytes() {
    return running().memoryBytesAt(scheduler.nowMicros());
  }

  /** Returns the cores in use at this instant. */
  public double cpuCores() {
    return running().cpuCoresAt(scheduler.nowMicros());
  }

  /** Returns the average between the scraper's last two samples, or else the present figure. */
  public double cpuCores(Ticks scraper) {
    long last = scraper.atOrBefore(scheduler.nowMicros());
    long previous = last - scraper.period();
    return previous > running().startedAt()
        ? running().averageCpuCores(previous, last)
        : cpuCores();
  }

  /** Returns the newest samples since the machine started, oldest first. */
  public List<Sample> samples(Ticks ticks, int most) {
    UsageHistory usage = running();
    long firstEver = ticks.after(usage.startedAt());
    long last = ticks.atOrBefore(scheduler.nowMicros());
    double seconds = Micros.toSeconds(ticks.period());
    List<Sample> samples = new ArrayList<>();
    long first = Math.max(firstEver, last - (most - 1) * ticks.period());
    for (long time = first; time <= last; time += ticks.period()) {
      long previous = time - ticks.period();
      boolean hasPrevious = time > firstEver;
      Traffic moved =
          hasPrevious ? meter.totalsBefore(time).minus(meter.totalsBefore(previous)) : Traffic.NONE;
      // A sample is taken before anything else that happens at its instant.
      Demand demand = usage.demandAt(time - 1);
      samples.add(
          new Sample(
              Micros.toInstant(time),
              hasPrevious ? usage.averageCpuCores(previous, time) : 0,
              usage.memoryBytesAt(time - 1),
              moved.ingress() / seconds,
              moved.egress() / seconds,
              demand.storageBytes(),
              demand.storageLimitBytes()));
    }
    return samples;
  }

  void release(CgroupShare claim) {
    change(() -> claims.remove(claim));
  }

  void change(Runnable change) {
    countWork();
    change.run();
    refresh();
  }

  private void refresh() {
    if (history == null) {
      return;
    }
    countWork();
    history.note(scheduler.nowMicros(), demand());
    Load load = pinned == null ? profileLoad() : pinned;
    meter.flowAt(new Traffic(load.egressBytesPerSecond(), load.ingressBytesPerSecond()));
    throttle = Math.min(1, allocation.cpuCores() / wantedCpuCores());
    scheduleNextWorkDone();
    if (Traffic.sum(baseline.memoryBytes(), wantedMemoryBytes()) > allocation.memoryBytes()) {
      claims.stream()
          .filter(claim -> claim.memoryBytes > 0)
          .max(Comparator.comparingLong(claim -> claim.memoryBytes))
          .ifPresent(largest -> largest.onOutOfMemory.run());
    }
  }

  private void countWork() {
    if (history != null) {
      double seconds = Micros.toSeconds(scheduler.nowMicros() - workCountedUntil);
      workCountedUntil = scheduler.nowMicros();
      for (CgroupShare claim : claims) {
        claim.cpuSecondsLeft -= seconds * claim.cpuCores * throttle;
      }
    }
  }

  private void scheduleNextWorkDone() {
    double soonest = Double.POSITIVE_INFINITY;
    for (CgroupShare claim : claims) {
      if (claim.cpuCores > 0) {
        soonest = Math.min(soonest, claim.cpuSecondsLeft / (claim.cpuCores * throttle));
      }
    }
    double micros =
        Math.min(Math.max(1, Math.rint(soonest * Micros.SECOND)), (double) Micros.NEVER);
    nextWorkDone.setAt(scheduler.nowMicros() + (long) micros, () -> change(this::finishWork));
  }

  private void finishWork() {
    for (CgroupShare claim : claims) {
      double withinOneTick = claim.cpuCores * throttle / Micros.SECOND + NEGLIGIBLE_CPU_SECONDS;
      if (claim.cpuCores > 0 && claim.cpuSecondsLeft < withinOneTick) {
        claim.cpuCores = 0;
        scheduler.soon(claim.onWorkDone);
      }
    }
  }

  private Demand demand() {
    return pinned == null
        ? new Demand(wantedCpuCores(), wantedMemoryBytes(), false, storageBytes, storageLimitBytes)
        : new Demand(
            pinned.cpuCores(), pinned.memoryBytes(), true, storageBytes, storageLimitBytes);
  }

  private double wantedCpuCores() {
    double cores = profileLoad().cpuCores();
    for (CgroupShare claim : claims) {
      cores += claim.cpuCores;
    }
    return cores;
  }

  private long wantedMemoryBytes() {
    long bytes = Traffic.sum(profileLoad().memoryBytes(), filesInMemoryBytes);
    for (CgroupShare claim : claims) {
      bytes = Traffic.sum(bytes, claim.memoryBytes);
    }
    return bytes;
  }

  private Load profileLoad() {
    return profile == null ? Load.NONE : profile.load();
  }

  private UsageHistory running() {
    return Objects.requireNonNull(history, "the machine is not running");
  }
}
