package dev.createosemu.benchmarks;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** GETs of one sandbox, from this JVM to a server in another. */
final class Throughput {
  private static final int CONNECTIONS = 16;
  private static final Duration WARM_UP = Duration.ofSeconds(15);
  private static final Duration MEASURED = Duration.ofSeconds(8);

  private Throughput() {}

  static void run() throws Exception {
    List<Peer> peers = List.of(Peer.values());
    double[] perSecond = new double[peers.size()];
    for (int i = 0; i < perSecond.length; i++) {
      try (var child = new ChildJvm(ChildJvm.argumentsFor(peers.get(i)));
          var connection = new Connection(child.port())) {
        String path = connection.create();
        getsPerSecond(child.port(), path, WARM_UP);
        perSecond[i] = getsPerSecond(child.port(), path, MEASURED);
      }
    }
    Table.besideWireMock("GET of a sandbox, 16 connections", "a second", List.of(), perSecond);
  }

  static double getsPerSecond(int port, String path, Duration span) throws Exception {
    long end = System.nanoTime() + span.toNanos();
    Callable<Long> client = () -> getUntil(end, port, path);
    ExecutorService threads = Executors.newFixedThreadPool(CONNECTIONS);
    long replies = 0;
    for (Future<Long> each : threads.invokeAll(Collections.nCopies(CONNECTIONS, client))) {
      replies += each.get();
    }
    threads.shutdown();
    return (double) replies / span.toSeconds();
  }

  private static long getUntil(long end, int port, String path) throws IOException {
    try (var connection = new Connection(port)) {
      long replies = 0;
      for (; System.nanoTime() < end; replies++) {
        connection.get(path);
      }
      return replies;
    }
  }
}
