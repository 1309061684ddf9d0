package dev.createosemu.benchmarks;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;

/** GETs of one sandbox, from this JVM to a server in another. */
final class Throughput {
  private static final int CONNECTIONS = 16;
  private static final int ROUNDS = 9;
  private static final Duration ROUND = Duration.ofSeconds(2);
  private static final Duration WARM_UP = Duration.ofSeconds(10);

  private Throughput() {}

  static void run() throws Exception {
    double[] perSecond = of(Stream.of(Peer.values()).map(ChildJvm::argumentsFor).toList());
    Table.besideWireMock("GET of a sandbox, 16 connections", "a second", List.of(), perSecond);
  }

  /** Starts a JVM with each list of arguments, and measures them in turns. */
  private static double[] of(List<List<String>> jvms) throws Exception {
    List<ChildJvm> servers = new ArrayList<>();
    try {
      List<Timing.Measure> rounds = new ArrayList<>();
      for (List<String> arguments : jvms) {
        var server = new ChildJvm(arguments);
        servers.add(server);
        rounds.add(roundOn(server));
      }
      return Timing.medians(ROUNDS, rounds);
    } finally {
      servers.forEach(ChildJvm::close);
    }
  }

  /** Warms the server up, and returns what counts its GETs a second. */
  static Timing.Measure roundOn(ChildJvm server) throws Exception {
    String sandbox = warmUp(server.port());
    return () -> getsPerSecond(server.port(), sandbox, ROUND);
  }

  /** Returns the sandbox that it used. One connection comes first, as many would starve the JIT. */
  static String warmUp(int port) throws Exception {
    String sandbox;
    try (var connection = new Connection(port)) {
      sandbox = connection.create();
    }
    getUntil(System.nanoTime() + 2 * WARM_UP.toNanos(), port, sandbox);
    getsPerSecond(port, sandbox, WARM_UP);
    return sandbox;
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
