package dev.createosemu.benchmarks;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs the benchmarks that the arguments name, or all of them. */
public final class Benchmarks {
  private Benchmarks() {}

  private interface Benchmark {
    void run() throws Exception;
  }

  public static void main(String[] args) throws Exception {
    Map<String, Benchmark> all = new LinkedHashMap<>();
    all.put("start", ColdStart::run);
    all.put("fresh", FreshServer::run);
    all.put("throughput", Throughput::run);
    all.put("costs", Costs::run);
    all.put("scale", Scale::run);
    all.put("leaks", Leaks::run);
    if (!all.keySet().containsAll(List.of(args))) {
      System.err.println("choose among " + all.keySet());
      System.exit(2);
    }
    for (var benchmark : all.entrySet()) {
      if (args.length == 0 || List.of(args).contains(benchmark.getKey())) {
        benchmark.getValue().run();
      }
    }
    System.exit(0);
  }
}
