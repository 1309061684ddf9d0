package dev.createosemu.internal.resources;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Adds up all that one world holds, and so says whether a large copy fits beside it. It never looks
 * at the JVM's real heap, whose garbage only a collection could tell from the rest.
 */
public final class MemoryLedger {
  /** What the server itself takes, with an empty world. */
  private static final long OWN_BYTES = 16 << 20;

  private final List<ByteCount> counts = new CopyOnWriteArrayList<>();
  private final ByteCount inTransit = open(Long.MAX_VALUE);
  private final long heapBytes;
  private Runnable recount = () -> {};

  public MemoryLedger() {
    this(Runtime.getRuntime().maxMemory());
  }

  public MemoryLedger(long heapBytes) {
    this.heapBytes = heapBytes;
  }

  /** Starts a count that is part of the sum. */
  public ByteCount open(long limit) {
    var count = new ByteCount(limit);
    counts.add(count);
    return count;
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

  /** Words the reason for a refusal. */
  public String shortage() {
    return "the heap of " + (heapBytes >> 20) + " MiB is nearly full; raise -Xmx";
  }

  private long freeBytes() {
    return heapBytes - OWN_BYTES - spareBytes() - counts.stream().mapToLong(ByteCount::held).sum();
  }

  /** Left for the collector, and for small things. */
  private long spareBytes() {
    return heapBytes / 16;
  }
}
