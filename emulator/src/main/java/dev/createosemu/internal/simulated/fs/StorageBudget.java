package dev.createosemu.internal.simulated.fs;

import dev.createosemu.Budget;
import dev.createosemu.internal.machine.BudgetExceededException;

/** The file bytes that all of a world's volumes together may hold on the heap. */
public final class StorageBudget {
  private final long limit;
  private long held;

  public StorageBudget(long limit) {
    this.limit = limit;
  }

  public long limit() {
    return limit;
  }

  /** Fails, changing nothing, unless this many more bytes fit. */
  public void requireRoom(long bytes) {
    if (bytes > 0 && bytes > limit - held) {
      throw new BudgetExceededException(Budget.STORED_BYTES, limit);
    }
  }

  void add(long bytes) {
    held += bytes;
  }
}
