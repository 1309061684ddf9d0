package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.resources.Footprint;
import dev.createosemu.internal.time.Micros;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** When things happened to a sandbox. */
public final class Milestones {
  private static final int MOST_CHANGES = 1000;
  private static final long HOUR_MICROS = 3600 * Micros.SECOND;

  private final List<Change> history = new ArrayList<>(2);
  private Instant createdAt;
  private List<Run> endedRuns = List.of();
  private @Nullable Instant firstRunningAt;
  private @Nullable Instant runningAt;
  private @Nullable Instant pausedAt;
  private @Nullable Instant lastResumedAt;
  private @Nullable Instant destroyedAt;

  Milestones(Status first, Instant createdAt) {
    this.createdAt = createdAt;
    history.add(new Change(first, createdAt));
  }

  /** The moment at which it took a status. */
  public record Change(Status status, Instant at) {}

  /** A stretch in the status {@code running}, in microseconds. The end is not part of it. */
  public record Run(long start, long end) {}

  public Instant createdAt() {
    return createdAt;
  }

  public @Nullable Instant firstRunningAt() {
    return firstRunningAt;
  }

  public @Nullable Instant runningAt() {
    return runningAt;
  }

  public @Nullable Instant pausedAt() {
    return pausedAt;
  }

  public @Nullable Instant lastResumedAt() {
    return lastResumedAt;
  }

  public @Nullable Instant destroyedAt() {
    return destroyedAt;
  }

  public List<Change> history() {
    return List.copyOf(history);
  }

  /**
   * Returns, oldest first, the runs that metrics can see: those across a full hour, and one that
   * goes on, which ends at {@link Micros#NEVER}.
   */
  public List<Run> runs() {
    List<Run> runs = new ArrayList<>(endedRuns);
    if (latest().status == Status.RUNNING) {
      runs.add(new Run(Micros.of(latest().at), Micros.NEVER));
    }
    return List.copyOf(runs);
  }

  record Saved(
      List<Change> history,
      Instant createdAt,
      List<Run> endedRuns,
      @Nullable Instant firstRunningAt,
      @Nullable Instant runningAt,
      @Nullable Instant pausedAt,
      @Nullable Instant lastResumedAt,
      @Nullable Instant destroyedAt) {}

  Saved save() {
    return new Saved(
        history(),
        createdAt,
        List.copyOf(endedRuns),
        firstRunningAt,
        runningAt,
        pausedAt,
        lastResumedAt,
        destroyedAt);
  }

  void restore(Saved saved) {
    history.clear();
    history.addAll(saved.history);
    createdAt = saved.createdAt;
    endedRuns = saved.endedRuns.isEmpty() ? List.of() : new ArrayList<>(saved.endedRuns);
    firstRunningAt = saved.firstRunningAt;
    runningAt = saved.runningAt;
    pausedAt = saved.pausedAt;
    lastResumedAt = saved.lastResumedAt;
    destroyedAt = saved.destroyedAt;
  }

  Change latest() {
    return history.get(history.size() - 1);
  }

  long heapBytes() {
    return Footprint.STATUS_CHANGE.times(history.size()) + Footprint.RUN.times(endedRuns.size());
  }

  /** Returns whether the oldest change had to go. */
  boolean dropExcess() {
    boolean isFull = history.size() > MOST_CHANGES;
    if (isFull) {
      history.remove(0);
    }
    return isFull;
  }

  void note(Status to, Instant now) {
    Status from = latest().status;
    var run = new Run(Micros.of(latest().at), Micros.of(now));
    if (from == Status.RUNNING
        && Math.floorDiv(run.start - 1, HOUR_MICROS) != Math.floorDiv(run.end - 1, HOUR_MICROS)) {
      if (endedRuns.isEmpty()) {
        endedRuns = new ArrayList<>(1);
      }
      endedRuns.add(run);
    }
    history.add(new Change(to, now));
    if (to == Status.RUNNING && firstRunningAt == null) {
      firstRunningAt = now;
    }
    if (to == Status.RUNNING && from != Status.PAUSING) {
      runningAt = now;
    }
    if (to == Status.RUNNING && from == Status.RESUMING) {
      lastResumedAt = now;
    }
    if (to == Status.PAUSED && from != Status.RESUMING) {
      pausedAt = now;
    }
    // The service leaves it unset after a failed fork and a pause that it gave up on.
    if (to == Status.DESTROYED || (to == Status.FAILED && from == Status.CREATING)) {
      destroyedAt = now;
    }
  }
}
