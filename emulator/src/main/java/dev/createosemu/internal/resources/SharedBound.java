package dev.createosemu.internal.resources;

import dev.createosemu.Budget;
import dev.createosemu.Settings;

/** A bound on the heap that holds for one world, and also for all of a server's together. */
public enum SharedBound {
  RUNNING_COMMANDS,
  FILES,
  LIVE_RECORDS,
  PAST_RECORDS,
  PAST_FIGURES,
  JOURNAL;

  long limitIn(Settings settings) {
    return switch (this) {
      case RUNNING_COMMANDS -> settings.budget(Budget.TOTAL_MEMORY_BYTES);
      case FILES -> settings.budget(Budget.STORED_BYTES);
      case LIVE_RECORDS -> settings.budget(Budget.LIVE_BYTES);
      case PAST_RECORDS -> settings.budget(Budget.HISTORY_BYTES) / 8 * 5;
      case PAST_FIGURES -> settings.budget(Budget.HISTORY_BYTES) / 8;
      case JOURNAL -> settings.journalBytes();
    };
  }
}
