package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.time.Micros;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** When things happened to a sandbox. */
public final class Milestones {
  private final List<Change> history = new ArrayList<>(2);
  private @Nullable Instant runningAt;
  private @Nullable Instant pausedAt;
  private @Nullable Instant lastResumedAt;
  private @Nullable Instant destroyedAt;

  Milestones(Status first, Instant createdAt) {
    history.add(new Change(first, createdAt));
  }

  /** The moment at which it took a status. */
  public record Change(Status status, Instant at) {}

  /** A stretch in the status {@code running}, in microseconds. The end is not part of it. */
  public record Run(long start, long end) {}

  public Instant createdAt() {
    return history.get(0).at;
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

  /** Returns the runs, oldest first. One that goes on ends at {@link Micros#NEVER}. */
  public List<Run> runs() {
    List<Run> runs = new ArrayList<>();
    for (int i = 0; i < history.size(); i++) {
      if (history.get(i).status == Status.RUNNING) {
        long end = i + 1 < history.size() ? Micros.of(history.get(i + 1).at) : Micros.NEVER;
        runs.add(new Run(Micros.of(history.get(i).at), end));
      }
    }
    return runs;
  }

  void note(Status to, Instant now) {
    Status from = history.get(history.size() - 1).status;
    history.add(new Change(to, now));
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
