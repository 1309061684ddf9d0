package dev.createosemu.internal.resources;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The bytes that one world holds under a limit of its own, and under one that it shares with the
 * like counts of other worlds. Its owner decides what passing them means.
 */
public final class ByteCount {
  private final AtomicLong held = new AtomicLong();
  private final long limit;
  private final long sharedLimit;
  private final List<ByteCount> peers;
  private final Object place;

  /** Makes one that shares nothing. */
  public ByteCount(long limit) {
    this(limit, limit, List.of(), new Object());
  }

  ByteCount(long limit, long sharedLimit, List<ByteCount> peers, Object place) {
    this.limit = limit;
    this.sharedLimit = sharedLimit;
    this.peers = peers;
    this.place = place;
  }

  public long limit() {
    return limit;
  }

  public long held() {
    return held.get();
  }

  /** Returns how many more bytes stay within both limits. It is negative past either. */
  public long room() {
    return Math.min(limit, sharedLimit - heldByOthers(Long.MAX_VALUE)) - held();
  }

  /** Returns what other worlds hold, if that leaves this one less than its own limit; or 0. */
  public long takenByOthers() {
    long others = heldByOthers(Long.MAX_VALUE);
    return sharedLimit - others < limit ? others : 0;
  }

  public long sharedLimit() {
    return sharedLimit;
  }

  public boolean fits(long bytes) {
    return bytes <= room();
  }

  /**
   * For what is dropped rather than refused: whether this world must drop some. The largest holders
   * give way, so a world that has filled the bound leaves no other without a past.
   */
  public boolean mustShrink() {
    long own = held();
    return own > limit || own + heldByOthers(own) > sharedLimit;
  }

  /** Whether the other is of another world that is served at the same time. */
  public boolean competesWith(ByteCount other) {
    return !place.equals(other.place);
  }

  /** Takes a negative number for bytes that are let go. */
  public void add(long bytes) {
    held.addAndGet(bytes);
  }

  public void set(long bytes) {
    held.set(bytes);
  }

  private long heldByOthers(long mostOfEach) {
    long sum = 0;
    for (ByteCount peer : peers) {
      sum += competesWith(peer) ? Math.min(peer.held(), mostOfEach) : 0;
    }
    return sum;
  }
}
