package dev.createosemu.internal.simulated.os;

import dev.createosemu.Budget;
import dev.createosemu.internal.machine.BudgetExceededException;
import dev.createosemu.internal.resources.ByteCount;
import dev.createosemu.internal.resources.MemoryLedger;

/**
 * The heap that all of a world's live processes hold. Each counts with the most that it has held.
 */
public final class WorkingMemory {
  private final MemoryLedger ledger;
  private final ByteCount count;

  public WorkingMemory(MemoryLedger ledger, ByteCount count) {
    this.ledger = ledger;
    this.count = count;
  }

  /** A value is copied whole when its buffer grows, and again when it is done. */
  void requireRoomToCopy(long bytes) {
    if (!ledger.hasRoomFor(2 * bytes)) {
      throw shortage();
    }
  }

  BudgetExceededException shortage() {
    return BudgetExceededException.forLackOfHeap(ledger);
  }

  void take(long bytes) {
    if (!count.fits(bytes)) {
      throw BudgetExceededException.of(Budget.TOTAL_MEMORY_BYTES, count);
    }
    count.add(bytes);
  }

  void release(long bytes) {
    count.add(-bytes);
  }
}
