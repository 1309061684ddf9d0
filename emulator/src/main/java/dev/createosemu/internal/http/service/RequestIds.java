package dev.createosemu.internal.http.service;

import java.util.UUID;

/**
 * Draws request ids as {@link java.util.Random} would, from a state that can be read. It is a
 * stream of its own, so that polling more or less often changes no other id. Thread-safe.
 */
final class RequestIds {
  private static final long MULTIPLIER = 0x5DEECE66DL;
  private static final long MASK = (1L << 48) - 1;

  private long state;

  RequestIds(long seed) {
    state = (seed ^ MULTIPLIER) & MASK;
  }

  synchronized String next() {
    long high = (nextLong() & ~0xF000L) | 0x4000L;
    long low = (nextLong() >>> 2) | Long.MIN_VALUE;
    return new UUID(high, low).toString();
  }

  synchronized long save() {
    return state;
  }

  synchronized void restore(long saved) {
    state = saved;
  }

  private long nextLong() {
    return ((long) nextInt() << 32) + nextInt();
  }

  private int nextInt() {
    state = (state * MULTIPLIER + 0xB) & MASK;
    return (int) (state >>> 16);
  }
}
