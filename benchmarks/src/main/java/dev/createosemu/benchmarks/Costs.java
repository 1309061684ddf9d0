package dev.createosemu.benchmarks;

import dev.createosemu.Emulator;
import dev.createosemu.SandboxSpec;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** What has no counterpart in a stub server, each against a plainer call of our own. */
final class Costs {
  private static final int IDLE_SANDBOXES = 10_000;

  private Costs() {}

  static void run() throws Exception {
    Table.start("Call", "ms", "Against", "Ratio");
    try (Emulator emulator = Emulator.start();
        var connection = new Connection(emulator.baseUri().getPort())) {
      exec(connection);
      fork(emulator, connection);
      emulator.reset();
      idle(emulator);
    }
  }

  private static void exec(Connection connection) throws Exception {
    String sandbox = connection.create();
    double[] millis =
        Timing.medianMillis(
            45_000,
            List.of(() -> connection.get(sandbox), () -> connection.exec(sandbox, "echo hi")));
    Table.row("`sh -c 'echo hi'` through exec", millis[1], "a GET", millis[1] / millis[0]);
  }

  private static void fork(Emulator emulator, Connection connection) throws Exception {
    List<String> sources =
        List.of(
            pausing(connection, 1, "true"),
            pausing(connection, 1, "mkdir /d; for i in $(seq 10000); do echo $i > /d/$i; done"),
            pausing(connection, 16, "yes $(seq 999) | head -c 64M >> /large"));
    emulator.clock().advance(Duration.ofSeconds(3));
    double[] millis =
        Timing.medianMillis(
            3000,
            sources.stream()
                .<Timing.Work>map(source -> () -> connection.post(source + "/fork", "{}"))
                .toList());
    Table.row("Fork with 10,000 files", millis[1], "an empty fork", millis[1] / millis[0]);
    Table.row("Fork with 1 GiB", millis[2], "an empty fork", millis[2] / millis[0]);
  }

  private static String pausing(Connection connection, int times, String script)
      throws IOException {
    String sandbox = connection.create();
    for (int i = 0; i < times; i++) {
      connection.exec(sandbox, script);
    }
    connection.post(sandbox + "/pause", "{}");
    return sandbox;
  }

  /** Adds running sandboxes, and returns the bytes that each took. */
  static double heapOfEachIdle(Emulator emulator, int count) {
    long before = Timing.liveHeapBytes();
    for (int i = 0; i < count; i++) {
      emulator.add(SandboxSpec.running());
    }
    return (double) (Timing.liveHeapBytes() - before) / count;
  }

  private static void idle(Emulator emulator) throws Exception {
    int threadsBefore = Thread.activeCount();
    Table.start("With 10,000 idle sandboxes", "Figure");
    Table.row("Heap for each, in bytes", heapOfEachIdle(emulator, IDLE_SANDBOXES));
    Table.row("Threads gained", Math.max(0, Thread.activeCount() - threadsBefore));
    Table.row(
        "Advancing 30 days, in ms",
        Timing.millis(() -> emulator.clock().advance(Duration.ofDays(30))));
  }
}
