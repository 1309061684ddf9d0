package dev.createosemu.internal.simulated.os;

import dev.createosemu.Budget;
import dev.createosemu.internal.machine.BudgetExceededException;

/**
 * The heap that all of a world's live processes hold. Each counts with the most that it has held.
 */
public final class WorkingMemory {
  private final long limit;
  private long held;

  public WorkingMemory(long limit) {
    this.limit = limit;
  }

  void take(long bytes) {
    if (bytes > limit - held) {
      throw new BudgetExceededException(Budget.TOTAL_MEMORY_BYTES, limit);
    }
    held += bytes;
  }

  void release(long bytes) {
    held -= bytes;
  }
}
