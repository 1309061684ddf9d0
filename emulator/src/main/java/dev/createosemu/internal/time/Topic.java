package dev.createosemu.internal.time;

import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Something that requests wait on, such as a sandbox. Whoever changes it must say so. */
public final class Topic {
  /** Those that have been tested since the last change. */
  private @Nullable Set<Wait> upToDate;

  /** Has its waits tested again, once all that is happening at this instant has happened. */
  public void changed() {
    Set<Wait> stale = upToDate;
    upToDate = null;
    if (stale != null) {
      stale.forEach(Wait::changed);
    }
  }

  void add(Wait wait) {
    if (upToDate == null) {
      upToDate = new LinkedHashSet<>();
    }
    upToDate.add(wait);
  }

  void remove(Wait wait) {
    if (upToDate != null) {
      upToDate.remove(wait);
    }
  }
}
