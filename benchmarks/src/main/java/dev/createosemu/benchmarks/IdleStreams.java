package dev.createosemu.benchmarks;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Streamed execs that print nothing, and what they cost everyone else. */
final class IdleStreams implements AutoCloseable {
  private static final int STREAMS_PER_SANDBOX = 100;
  private static final Duration WARM_UP = Duration.ofSeconds(15);

  /** Two rounds of heartbeats. */
  private static final Duration MEASURED = Duration.ofSeconds(10);

  private final List<Connection> streams = new ArrayList<>();

  static void run(int count) throws Exception {
    Table.start(
        "Idle streams",
        "GETs a second",
        "× without them",
        "Cores used with no GETs",
        "Live heap, MiB");
    try (var server = new SmallServer();
        Connection connection = server.connect();
        var idle = new IdleStreams()) {
      String bystander = connection.create();
      Throughput.getsPerSecond(server.port(), bystander, WARM_UP);
      double alone = Throughput.getsPerSecond(server.port(), bystander, MEASURED);
      Table.row(0, alone, 1, coresUsed(server), server.liveHeapMib());
      for (int left = count; left > 0; left -= STREAMS_PER_SANDBOX) {
        try (Connection fresh = server.connect()) {
          idle.open(server, fresh.create(), Math.min(left, STREAMS_PER_SANDBOX));
        }
      }
      double beside = Throughput.getsPerSecond(server.port(), bystander, MEASURED);
      Table.row(count, beside, beside / alone, coresUsed(server), server.liveHeapMib());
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
    Duration heartbeat = MEASURED.dividedBy(2);
    double before = server.cpuSeconds();
    Thread.sleep(heartbeat.toMillis());
    return (server.cpuSeconds() - before) / heartbeat.toSeconds();
  }
}
