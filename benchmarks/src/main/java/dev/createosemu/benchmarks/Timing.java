package dev.createosemu.benchmarks;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;

/** Times work, and weighs the heap. */
final class Timing {
  private Timing() {}

  interface Work {
    void run() throws Exception;
  }

  /** Runs the candidates in turns, so that noise meets them all. The first third is warm-up. */
  static double[] medianMillis(int rounds, List<Work> candidates) throws Exception {
    double[][] millis = new double[candidates.size()][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < candidates.size(); i++) {
        millis[i][round] = millis(candidates.get(i));
      }
    }
    return Arrays.stream(millis)
        .mapToDouble(each -> median(Arrays.copyOfRange(each, rounds / 3, rounds)))
        .toArray();
  }

  static double millis(Work work) throws Exception {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e6;
  }

  static double median(double[] values) {
    return Arrays.stream(values).sorted().skip(values.length / 2).findFirst().orElseThrow();
  }

  static long liveHeapBytes() {
    System.gc();
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
