package dev.createosemu.benchmarks;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Streamed execs that print nothing, and what they cost everyone else. */
final class IdleStreams implements AutoCloseable {
  private static final int STREAMS_PER_SANDBOX = 100;

  /** Two rounds of heartbeats. */
  private static final Duration MEASURED = Duration.ofSeconds(10);

  private final List<Connection> streams = new ArrayList<>();

  static void run(int count) throws Exception {
    try (var server = new SmallServer()) {
      String bystander = Throughput.warmUp(server.port());
      Load before = Load.of(server, bystander);
      Load beside;
      try (var idle = new IdleStreams()) {
        for (int left = count; left > 0; left -= STREAMS_PER_SANDBOX) {
          try (Connection fresh = server.connect()) {
            idle.open(server, fresh.create(), Math.min(left, STREAMS_PER_SANDBOX));
          }
        }
        beside = Load.of(server, bystander);
      }
      Load after = Load.of(server, bystander);
      double best = Math.max(before.gets, after.gets);
      Table.start(
          "Idle streams",
          "GETs a second",
          "× the best with none",
          "Cores used with no GETs",
          "Live heap, MiB");
      before.print("None", best);
      beside.print(Integer.toString(count), best);
      after.print("None again", best);
    }
  }

  private record Load(double gets, double idleCores, double heapMib) {
    static Load of(SmallServer server, String bystander) throws Exception {
      // Lets the JIT finish with what has just been done.
      Thread.sleep(MEASURED.toMillis());
      return new Load(
          Throughput.getsPerSecond(server.port(), bystander, MEASURED),
          coresUsed(server),
          server.liveHeapMib());
    }

    void print(String streams, double best) {
      Table.row(streams, gets, gets / best, idleCores, heapMib);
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
