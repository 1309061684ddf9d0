package dev.createosemu.benchmarks;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;

/** Times work, and weighs the heap. */
final class Timing {
  private Timing() {}

  interface Work {
    void run() throws Exception;
  }

  interface Measure {
    double take() throws Exception;
  }

  static double[] medianMillis(int rounds, List<Work> candidates) throws Exception {
    return medians(rounds, candidates.stream().<Measure>map(work -> () -> millis(work)).toList());
  }

  static double[] medians(int rounds, List<Measure> candidates) throws Exception {
    return Arrays.stream(inTurns(rounds, candidates)).mapToDouble(Timing::median).toArray();
  }

  /** Divides within each round, so that a slow spell of the machine cancels out. */
  static double medianRatio(int rounds, Measure above, Measure below) throws Exception {
    double[][] figures = inTurns(rounds, List.of(above, below));
    return median(
        IntStream.range(0, figures[0].length)
            .mapToDouble(round -> figures[0][round] / figures[1][round])
            .toArray());
  }

  /** Runs the candidates in turns, so that noise meets them all. The first third is warm-up. */
  private static double[][] inTurns(int rounds, List<Measure> candidates) throws Exception {
    double[][] figures = new double[candidates.size()][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < candidates.size(); i++) {
        figures[i][round] = candidates.get(i).take();
      }
    }
    return Arrays.stream(figures)
        .map(each -> Arrays.copyOfRange(each, rounds / 3, rounds))
        .toArray(double[][]::new);
  }

  static double millis(Work work) throws Exception {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e6;
  }

  /** Does all the work at once, and fails as soon as any of it does. */
  static void together(List<Work> all) throws Exception {
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      var done = new ExecutorCompletionService<Work>(threads);
      for (Work work : all) {
        var unused =
            done.submit(
                () -> {
                  work.run();
                  return work;
                });
      }
      for (int i = 0; i < all.size(); i++) {
        done.take().get();
      }
    } finally {
      threads.shutdownNow();
    }
  }

  static double median(double[] values) {
    return percentile(50, values);
  }

  static double percentile(int percent, double[] values) {
    return Arrays.stream(values)
        .sorted()
        .skip((long) values.length * percent / 100)
        .findFirst()
        .orElseThrow();
  }

  static long liveHeapBytes() {
    System.gc();
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
