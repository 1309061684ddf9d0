package dev.createosemu.benchmarks;

import java.util.List;
import java.util.stream.Stream;

/** What isolation costs each test, in a JVM that is already warm. */
final class FreshServer {
  private FreshServer() {}

  static void run() throws Exception {
    List<Timing.Work> rounds =
        Stream.of(Peer.values()).<Timing.Work>map(peer -> () -> startCreateClose(peer)).toList();
    Table.besideWireMock(
        "A fresh server: start, one create, close",
        "ms",
        List.of(),
        Timing.medianMillis(450, rounds));

    Server ours = Peer.EMULATOR.start();
    Server theirs = Peer.WIREMOCK.start();
    double[] millis =
        Timing.medianMillis(
            3000, List.of(() -> resetAndCreate(ours), () -> resetAndCreate(theirs)));
    Table.besideWireMock("A shared server: reset, one create", "ms", List.of(), millis);
    ours.stop().close();
    theirs.stop().close();
  }

  static void startCreateClose(Peer peer) throws Exception {
    Server server = peer.start();
    createOn(server);
    server.stop().close();
  }

  private static void resetAndCreate(Server server) throws Exception {
    server.reset().run();
    createOn(server);
  }

  private static void createOn(Server server) throws Exception {
    try (var connection = new Connection(server.port())) {
      connection.create();
    }
  }
}
