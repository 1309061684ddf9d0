package dev.createosemu.internal.platform.account;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Counts the events of the last 24 hours: exactly up to a thousand, and beyond that by the minute.
 */
final class DailyCount {
  private static final int MOST_EXACT = 1000;

  private final Deque<Batch> batches = new ArrayDeque<>(0);
  private int count;

  record Batch(Instant at, int size) {}

  List<Batch> save() {
    return List.copyOf(batches);
  }

  void restore(List<Batch> saved) {
    batches.addAll(saved);
    count = saved.stream().mapToInt(Batch::size).sum();
  }

  void add(Instant now) {
    forgetOld(now);
    count++;
    if (batches.size() >= MOST_EXACT && now.isBefore(batches.getLast().at.plusSeconds(60))) {
      Batch last = batches.removeLast();
      batches.add(new Batch(last.at, last.size + 1));
    } else {
      batches.add(new Batch(now, 1));
    }
  }

  int at(Instant now) {
    forgetOld(now);
    return count;
  }

  private void forgetOld(Instant now) {
    Instant dayAgo = now.minus(Duration.ofDays(1));
    while (!batches.isEmpty() && batches.getFirst().at.isBefore(dayAgo)) {
      count -= batches.removeFirst().size;
    }
  }
}
