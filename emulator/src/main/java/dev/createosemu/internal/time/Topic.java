package dev.createosemu.internal.time;

import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Something that requests wait on, such as a sandbox. Whoever changes it must say so. */
public final class Topic {
  /** Those that have been tested since the last change. */
  private @Nullable Set<Waiter> upToDate;

  /** Has its waits tested again, once all that is happening at this instant has happened. */
  public void changed() {
    Set<Waiter> stale = upToDate;
    upToDate = null;
    if (stale != null) {
      stale.forEach(Waiter::noteChange);
    }
  }

  void add(Waiter waiter) {
    if (upToDate == null) {
      upToDate = new LinkedHashSet<>();
    }
    upToDate.add(waiter);
  }

  void remove(Waiter waiter) {
    if (upToDate != null) {
      upToDate.remove(waiter);
    }
  }
}
