package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.time.Micros;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** When things happened to a sandbox. */
public final class Milestones {
  private final Instant createdAt;
  private final List<Run> runs = new ArrayList<>(1);
  private @Nullable Instant pausedAt;
  private @Nullable Instant lastResumedAt;
  private @Nullable Instant destroyedAt;

  Milestones(Instant createdAt) {
    this.createdAt = createdAt;
  }

  /** A stretch in the status {@code running}, in microseconds. The end is not part of it. */
  public record Run(long start, long end) {}

  public Instant createdAt() {
    return createdAt;
  }

  public @Nullable Instant runningAt() {
    return runs.isEmpty() ? null : Micros.toInstant(runs.get(runs.size() - 1).start);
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

  /** Returns the runs, oldest first. One that goes on ends at {@link Micros#NEVER}. */
  public List<Run> runs() {
    return List.copyOf(runs);
  }

  void note(Status from, Status to, Instant now) {
    if (from == Status.RUNNING) {
      runs.add(new Run(runs.remove(runs.size() - 1).start, Micros.of(now)));
    }
    if (to == Status.RUNNING) {
      runs.add(new Run(Micros.of(now), Micros.NEVER));
    }
    if (to == Status.RUNNING && from == Status.RESUMING) {
      lastResumedAt = now;
    }
    if (to == Status.PAUSED && from != Status.RESUMING) {
      pausedAt = now;
    }
    if (to.isFinal()) {
      destroyedAt = now;
    }
  }
}
