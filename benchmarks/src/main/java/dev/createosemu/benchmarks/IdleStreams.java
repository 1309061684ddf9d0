package dev.createosemu.benchmarks;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Streamed execs that print nothing, and what they cost everyone else. */
final class IdleStreams implements AutoCloseable {
  private static final int STREAMS_PER_SANDBOX = 100;

  private static final int ROUNDS = 5;
  private static final Duration HEARTBEAT = Duration.ofSeconds(5);

  private final List<Connection> streams = new ArrayList<>();

  static void run(int count) throws Exception {
    Table.start(
        "Round",
        "GETs a second with no streams",
        "With " + count,
        "Ratio",
        "Cores that they use alone",
        "Live heap, MiB");
    try (var server = new SmallServer()) {
      String bystander = Throughput.warmUp(server.port());
      double[] ratios = new double[ROUNDS];
      for (int round = 0; round < ROUNDS; round++) {
        Load alone = Load.beside(0, server, bystander);
        Load crowded = Load.beside(count, server, bystander);
        ratios[round] = crowded.gets / alone.gets;
        Table.row(
            round + 1,
            alone.gets,
            crowded.gets,
            ratios[round],
            crowded.idleCores - alone.idleCores,
            crowded.heapMib);
      }
      Table.row("Median", "", "", Timing.median(ratios), "", "");
    }
  }

  private record Load(double gets, double idleCores, double heapMib) {
    static Load beside(int count, SmallServer server, String bystander) throws Exception {
      try (var idle = new IdleStreams()) {
        for (int left = count; left > 0; left -= STREAMS_PER_SANDBOX) {
          try (Connection fresh = server.connect()) {
            String sandbox = fresh.create();
            idle.open(server, sandbox, Math.min(left, STREAMS_PER_SANDBOX));
          }
        }
        // Opening and closing make the JIT redo its work, which either side would be blamed for.
        Throughput.getsPerSecond(server.port(), bystander, HEARTBEAT);
        Thread.sleep(HEARTBEAT.toMillis());
        return new Load(
            Throughput.getsPerSecond(server.port(), bystander, HEARTBEAT.multipliedBy(2)),
            coresUsed(server),
            server.liveHeapMib());
      }
    }
  }

  void open(SmallServer server, String sandbox, int count) throws IOException {
    for (int i = 0; i < count; i++) {
      Connection stream = server.connect();
      streams.add(stream);
      stream.stream(sandbox, "sleep 9999");
    }
  }

  @Override
  public void close() throws IOException {
    for (Connection stream : streams) {
      stream.close();
    }
  }

  private static double coresUsed(SmallServer server) throws IOException, InterruptedException {
    double before = server.cpuSeconds();
    Thread.sleep(HEARTBEAT.toMillis());
    return (server.cpuSeconds() - before) / HEARTBEAT.toSeconds();
  }
}
