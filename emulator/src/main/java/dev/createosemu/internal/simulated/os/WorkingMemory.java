package dev.createosemu.internal.simulated.os;

import dev.createosemu.Budget;
import dev.createosemu.internal.machine.BudgetExceededException;
import dev.createosemu.internal.resources.HeapRoom;

/**
 * The heap that all of a world's live processes hold. Each counts with the most that it has held.
 */
public final class WorkingMemory {
  /** A value is copied whole when its buffer grows, and again when it is done. */
  private static final int COPIES = 2;

  /** The heap is asked each time that a value has grown by this much. */
  private static final int STRIDE_BYTES = 1 << 20;

  private final long limit;
  private long held;

  public WorkingMemory(long limit) {
    this.limit = limit;
  }

  static void requireRoomForCopies(long oldBytes, long newBytes) {
    if (newBytes / STRIDE_BYTES > oldBytes / STRIDE_BYTES
        && !HeapRoom.OF_JVM.has(COPIES * newBytes)) {
      throw BudgetExceededException.forLackOfHeap();
    }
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
