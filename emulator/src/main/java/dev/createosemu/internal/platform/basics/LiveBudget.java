package dev.createosemu.internal.platform.basics;

import dev.createosemu.Budget;
import dev.createosemu.internal.machine.BudgetExceededException;
import dev.createosemu.internal.resources.ByteCount;
import java.util.IdentityHashMap;
import java.util.Objects;

/**
 * The heap that the records of what exists take, each until it is deleted. Thread-safe, because a
 * probe may bring a new key.
 */
public final class LiveBudget {
  private final IdentityHashMap<Object, Long> sizes = new IdentityHashMap<>();
  private final ByteCount count;

  public LiveBudget(ByteCount count) {
    this.count = count;
  }

  /** Refuses unless so many more bytes fit. */
  public synchronized void requireRoom(long bytes) {
    if (bytes > 0 && !count.fits(bytes)) {
      throw Refusal.Kind.OUT_OF_STORAGE.because(
          String.valueOf(BudgetExceededException.of(Budget.LIVE_BYTES, count).getMessage()));
    }
  }

  /** Counts a new record, or refuses it. */
  public synchronized void admit(Object record, long bytes) {
    requireRoom(bytes);
    note(record, bytes);
  }

  /** Sets the size of a record, for a change that cannot be refused. */
  public synchronized void note(Object record, long bytes) {
    count.add(bytes - Objects.requireNonNullElse(sizes.put(record, bytes), 0L));
  }

  public synchronized void release(Object record) {
    count.add(-Objects.requireNonNullElse(sizes.remove(record), 0L));
  }

  public synchronized long heldBytes() {
    return count.held();
  }
}
