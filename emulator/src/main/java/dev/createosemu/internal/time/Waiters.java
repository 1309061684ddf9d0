package dev.createosemu.internal.time;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/** The waits of one world that are to be woken. It is used under the world's lock. */
final class Waiters {
  private final Map<Wait, Runnable> asleep = new LinkedHashMap<>();
  private final Set<Wait> changed = new LinkedHashSet<>();

  /** Adds a wait that has just been tested. It is woken at most once. */
  void add(Wait wait, Runnable wake) {
    asleep.put(wait, wake);
    wait.asleepIn = this;
    wait.topic.add(wait);
  }

  void remove(Wait wait) {
    asleep.remove(wait);
    changed.remove(wait);
    wait.asleepIn = null;
    wait.topic.remove(wait);
  }

  void noteChange(Wait wait) {
    changed.add(wait);
  }

  void noteChangeOfAll() {
    changed.addAll(asleep.keySet());
  }

  /** Tests those that have changed, removes those that may go on, and returns what wakes them. */
  List<Runnable> release(Predicate<Wait> mayGoOn) {
    if (changed.isEmpty()) {
      return List.of();
    }
    // All are tested before any is removed, so that a test that throws strands nobody.
    List<Wait> released = new ArrayList<>();
    for (Wait wait : changed) {
      if (mayGoOn.test(wait)) {
        released.add(wait);
      } else {
        wait.topic.add(wait);
      }
    }
    changed.clear();
    List<Runnable> wakes = new ArrayList<>();
    for (Wait wait : released) {
      wakes.add(Objects.requireNonNull(asleep.get(wait)));
      remove(wait);
    }
    return wakes;
  }
}
