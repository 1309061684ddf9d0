package dev.createosemu.internal.resources;

import dev.createosemu.Settings;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Adds up all that one world holds, and says whether a large copy fits beside it and the others. It
 * never looks at the JVM's real heap, whose garbage only a collection could tell from the rest.
 */
public final class MemoryLedger {
  /** What the server itself takes, with an empty world. */
  private static final long OWN_BYTES = 16 << 20;

  private final List<ByteCount> counts = new CopyOnWriteArrayList<>();
  private final ByteCount inTransit = open(Long.MAX_VALUE);
  private final List<Shrinking> shrinkings = new CopyOnWriteArrayList<>();
  private final SharedMemory shared;
  private final Object place;
  private final long heapBytes;
  private Runnable recount = () -> {};

  private record Shrinking(BooleanSupplier isDue, Runnable work) {}

  /** Makes one that shares nothing. */
  public MemoryLedger() {
    this(Runtime.getRuntime().maxMemory());
  }

  public MemoryLedger(long heapBytes) {
    this(new SharedMemory(Settings.defaults(), heapBytes), new Object());
  }

  MemoryLedger(SharedMemory shared, Object place) {
    this.shared = shared;
    this.place = place;
    this.heapBytes = shared.heapBytes();
  }

  /** Starts a count that is part of the sum. */
  public ByteCount open(long limit) {
    var count = new ByteCount(limit);
    counts.add(count);
    return count;
  }

  /** Starts a count that is part of the sum, and that shares its bound with other worlds. */
  public ByteCount open(SharedBound bound, Settings settings) {
    ByteCount count = shared.open(bound, settings, place);
    counts.add(count);
    return count;
  }

  /** Adds a way to make room for other worlds. The test is made from outside this one. */
  public void shrinkWith(BooleanSupplier isDue, Runnable work) {
    shrinkings.add(new Shrinking(isDue, work));
  }

  /** Whether other worlds have taken room that this one still uses for its past. */
  public boolean mustShrink() {
    return shrinkings.stream().anyMatch(each -> each.isDue.getAsBoolean());
  }

  /** Must be called inside the world. */
  public void shrink() {
    shrinkings.forEach(each -> each.work.run());
  }

  /** Gives all its room back to the other worlds. */
  public void close() {
    shared.close(this, counts);
  }

  /** Returns the count of what requests hold until they are done. */
  public ByteCount inTransit() {
    return inTransit;
  }

  /** Sets what corrects a count that can be too high. It runs only before a refusal. */
  public void recountWith(Runnable recount) {
    this.recount = recount;
  }

  /** A small need always has room. Where a recount is set, call it inside the world. */
  public boolean hasRoomFor(long bytes) {
    if (bytes <= spareBytes() / 2 || bytes <= freeBytes()) {
      return true;
    }
    recount.run();
    return bytes <= freeBytes();
  }

  /**
   * Does work that makes long arrays. No count can foresee that it fails: G1 needs one free stretch
   * for each. Anywhere else, running out of heap ends the program.
   */
  public static <T> T refusingIfOutOfHeap(Supplier<T> work, Supplier<RuntimeException> refusal) {
    try {
      return work.get();
    } catch (OutOfMemoryError noStretchFree) {
      throw refusal.get();
    }
  }

  /** Words the reason for a refusal. */
  public String shortage() {
    return "the heap of " + (heapBytes >> 20) + " MiB is nearly full; raise -Xmx";
  }

  private long freeBytes() {
    long ofOthers =
        shared.ledgers().stream()
            .filter(each -> !each.place.equals(place))
            .mapToLong(MemoryLedger::heldBytes)
            .sum();
    return heapBytes - OWN_BYTES - spareBytes() - heldBytes() - ofOthers;
  }

  private long heldBytes() {
    return counts.stream().mapToLong(ByteCount::held).sum();
  }

  /** Left for the collector, and for small things. */
  private long spareBytes() {
    return heapBytes / 16;
  }
}
