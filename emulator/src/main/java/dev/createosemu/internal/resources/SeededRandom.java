package dev.createosemu.internal.resources;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Gives the sequence of a {@link SplittableRandom}, from a state that can be read. */
public final class SeededRandom implements RandomGenerator {
  /** What that class adds to its state for each number. */
  private static final long STEP = 0x9e3779b97f4a7c15L;

  private long state;

  public SeededRandom(long seed) {
    state = seed;
  }

  @Override
  public long nextLong() {
    return step().nextLong();
  }

  @Override
  public int nextInt() {
    return step().nextInt();
  }

  /** Returns the seed of a source that goes on from here. */
  public long save() {
    return state;
  }

  public void restore(long saved) {
    state = saved;
  }

  private SplittableRandom step() {
    var next = new SplittableRandom(state);
    state += STEP;
    return next;
  }
}
