package dev.createosemu.internal.platform.basics;

import dev.createosemu.Budget;
import dev.createosemu.internal.machine.BudgetExceededException;
import java.util.IdentityHashMap;
import java.util.Objects;

/**
 * The heap that the records of what exists take, each until it is deleted. Thread-safe, because a
 * probe may bring a new key.
 */
public final class LiveBudget {
  private final IdentityHashMap<Object, Long> sizes = new IdentityHashMap<>();
  private final long limit;
  private long held;

  public LiveBudget(long limit) {
    this.limit = limit;
  }

  /** Refuses unless so many more bytes fit. */
  public synchronized void requireRoom(long bytes) {
    if (bytes > 0 && bytes > limit - held) {
      throw Refusal.Kind.OUT_OF_STORAGE.because(
          String.valueOf(new BudgetExceededException(Budget.LIVE_BYTES, limit).getMessage()));
    }
  }

  /** Counts a new record, or refuses it. */
  public synchronized void admit(Object record, long bytes) {
    requireRoom(bytes);
    note(record, bytes);
  }

  /** Sets the size of a record, for a change that cannot be refused. */
  public synchronized void note(Object record, long bytes) {
    held += bytes - Objects.requireNonNullElse(sizes.put(record, bytes), 0L);
  }

  public synchronized void release(Object record) {
    held -= Objects.requireNonNullElse(sizes.remove(record), 0L);
  }

  public synchronized long heldBytes() {
    return held;
  }
}
