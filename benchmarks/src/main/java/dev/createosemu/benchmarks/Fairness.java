package dev.createosemu.benchmarks;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.DoubleStream;

/** How long a GET of one sandbox waits while another computes. */
final class Fairness {
  private static final List<Computation> COMPUTATIONS =
      List.of(
          new Computation(
              "A shell loop of 900,000 rounds",
              "for ((i = 0; i < 900000; i++)); do x=$((x + i)); done"),
          new Computation("`sort` of 30 MB", "seq 3888888 | rev | sort | tail -1"),
          new Computation("`gzip` of 78 MB", "seq 10000000 | gzip | wc -c"),
          new Computation(
              "`awk` on 10,000,000 lines", "seq 10000000 | awk '{s += $1} END {print s}'"),
          new Computation("`sha256sum` of 1 GiB", "head -c 1G /dev/urandom | sha256sum"));

  private Fairness() {}

  private record Computation(String title, String script) {}

  static void run() throws Exception {
    Table.start(
        "Another sandbox's GET during",
        "It takes, ms",
        "GETs",
        "Median, ms",
        "p99, ms",
        "Longest, ms",
        "Longest ÷ all of it");
    try (var server = new SmallServer();
        Connection busy = server.connect();
        Connection other = server.connect()) {
      String bystander = other.create();
      for (int i = 0; i < 5000; i++) {
        other.get(bystander);
      }
      for (Computation computation : COMPUTATIONS) {
        String sandbox = busy.create();
        measure(
            computation.title(),
            () -> requireSuccess(busy.bash(sandbox, computation.script())),
            () -> other.get(bystander));
      }
    }
  }

  private static void measure(String title, Timing.Work computation, Timing.Work get)
      throws Exception {
    var done = new AtomicBoolean();
    DoubleStream.Builder waits = DoubleStream.builder();
    Timing.Work computing =
        () -> {
          computation.run();
          done.set(true);
        };
    Timing.Work asking =
        () -> {
          while (!done.get()) {
            waits.add(Timing.millis(get));
            // Without a pause, many quick GETs between two slices would hide the slow ones.
            Thread.sleep(2);
          }
        };
    double whole = Timing.millis(() -> Timing.together(List.of(computing, asking)));
    double[] millis = waits.build().sorted().toArray();
    double longest = millis[millis.length - 1];
    Table.row(
        title,
        whole,
        millis.length,
        Timing.median(millis),
        Timing.percentile(99, millis),
        longest,
        longest / whole);
  }

  private static void requireSuccess(String reply) {
    if (!reply.contains("\"exit_code\":0")) {
      throw new IllegalStateException(reply);
    }
  }
}
