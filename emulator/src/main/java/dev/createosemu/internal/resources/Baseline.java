package dev.createosemu.internal.resources;

import dev.createosemu.internal.time.Micros;
import java.util.SplittableRandom;

/**
 * What an image uses while idle. The noise is a function of the seed and the time alone, so neither
 * reading it nor the size of the clock's steps can change it.
 */
public record Baseline(double cpuCores, long memoryBytes, long seed) {
  /** The noise holds one value for this long. */
  static final long STEP_MICROS = 5 * Micros.SECOND;

  private static final double CPU_SWING = 0.4;
  private static final double MEMORY_SWING = 0.01;
  private static final int PAGE_BYTES = 4096;

  double cpuCoresAt(long micros) {
    return cpuCores * (1 + CPU_SWING * noise(seed, micros));
  }

  long memoryBytesAt(long micros) {
    long bytes = (long) (memoryBytes * (1 + MEMORY_SWING * noise(~seed, micros)));
    return bytes - bytes % PAGE_BYTES;
  }

  private static double noise(long seed, long micros) {
    return new SplittableRandom(seed + Math.floorDiv(micros, STEP_MICROS)).nextDouble(-1, 1);
  }
}
