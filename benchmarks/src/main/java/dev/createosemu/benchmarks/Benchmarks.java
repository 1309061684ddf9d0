package dev.createosemu.benchmarks;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Runs the benchmarks that the arguments name, or all that are short and need no engine. */
public final class Benchmarks {
  private static final Set<String> ONLY_BY_NAME =
      Set.of("soak", "kills", "docker", "docker-traffic", "replay");

  private Benchmarks() {}

  public static void main(String[] args) throws Exception {
    Map<String, Integer> numbers = new HashMap<>();
    Map<String, Timing.Work> all = new LinkedHashMap<>();
    all.put("start", ColdStart::run);
    all.put("fresh", FreshServer::run);
    all.put("throughput", Throughput::run);
    all.put("costs", Costs::run);
    all.put("scale", Scale::run);
    all.put("leaks", Leaks::run);
    all.put("worlds", ManyWorlds::run);
    all.put("explore", Exploring::run);
    all.put("fair", Fairness::run);
    all.put("streams", () -> IdleStreams.run(numbers.getOrDefault("streams", 3000)));
    all.put("churn", () -> Churn.run(numbers.getOrDefault("churn", 250_000)));
    all.put("tools", Tools::run);
    all.put("runaways", Runaways::run);
    all.put("state", States::run);
    all.put("kills", () -> Kills.run(numbers.getOrDefault("kills", 200)));
    all.put("docker", Containers::run);
    all.put("docker-traffic", ContainerTraffic::run);
    all.put("replay", Replay::run);
    all.put(
        "soak",
        () ->
            Soak.run(
                Duration.ofSeconds(numbers.getOrDefault("soak", 600)),
                numbers.getOrDefault("seed", 1)));

    Set<String> chosen = new LinkedHashSet<>();
    for (String argument : args) {
      String[] parts = argument.split("=", 2);
      if (argument.matches("(streams|churn|kills|soak|seed)=\\d{1,9}")) {
        numbers.put(parts[0], Integer.parseInt(parts[1]));
      } else if (argument.startsWith("against=")) {
        all.put("against", () -> Comparison.run(Path.of(parts[1])));
      } else if (!all.containsKey(argument)) {
        System.err.println(
            "choose among "
                + all.keySet()
                + ", streams=N, churn=N, kills=N, soak=SECONDS, seed=N and against=JAR");
        System.exit(2);
      }
      chosen.add(parts[0].equals("seed") ? "soak" : parts[0]);
    }
    for (var benchmark : all.entrySet()) {
      String name = benchmark.getKey();
      if (chosen.isEmpty() ? !ONLY_BY_NAME.contains(name) : chosen.contains(name)) {
        benchmark.getValue().run();
      }
    }
    System.exit(0);
  }
}
