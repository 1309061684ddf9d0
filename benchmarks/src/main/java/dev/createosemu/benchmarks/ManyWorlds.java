package dev.createosemu.benchmarks;

import dev.createosemu.Emulator;
import java.io.IOException;
import java.util.List;

/** What a world for each test costs, beside a reset for each, and what it leaves behind. */
final class ManyWorlds {
  private static final String WORLDS = "/_emulator/worlds";
  private static final String SHAPE = "{\"shape\":\"s-1vcpu-1gb\"}";
  private static final int ROUNDS = 30_000;

  private ManyWorlds() {}

  static void run() throws Exception {
    try (Emulator emulator = Emulator.start();
        var connection = new Connection(emulator.baseUri().getPort())) {
      cost(emulator, connection);
      emulator.reset();
      remains(connection);
    }
  }

  private static void cost(Emulator emulator, Connection connection) throws Exception {
    Table.start("For each test", "A world, ms", "A reset, ms", "Ratio");
    Timing.Work reset = () -> connection.post("/_emulator/reset", "{}");
    Table.compare(
        "Over HTTP: making it",
        ROUNDS,
        () -> {
          long start = System.nanoTime();
          String name = make(connection);
          double millis = (System.nanoTime() - start) / 1e6;
          end(connection, name);
          return millis;
        },
        () -> Timing.millis(reset));
    compare(
        "Over HTTP: making it, one create, and ending it",
        () -> {
          String name = make(connection);
          connection.post("/_worlds/" + name + Connection.SANDBOXES, SHAPE);
          end(connection, name);
        },
        () -> {
          reset.run();
          connection.create();
        });
    compare(
        "From Java: making it, one create, and ending it",
        () -> {
          try (Emulator world = emulator.newWorld()) {
            connection.post(world.baseUri().getPath() + Connection.SANDBOXES, SHAPE);
          }
        },
        () -> {
          emulator.reset();
          connection.create();
        });
  }

  private static void compare(String title, Timing.Work world, Timing.Work reset) throws Exception {
    double[] millis = Timing.medianMillis(ROUNDS, List.of(world, reset));
    Table.row(title, millis[0], millis[1], millis[0] / millis[1]);
  }

  /** Each world is ended with a process still running. */
  private static void remains(Connection connection) throws IOException {
    Table.start("Worlds made and ended", "Threads", "Live heap, MiB");
    for (int round = 1; round <= 10_000; round++) {
      String name = make(connection);
      String base = "/_worlds/" + name;
      String sandbox = Connection.sandboxIn(connection.post(base + Connection.SANDBOXES, SHAPE));
      connection.exec(base + sandbox, "sleep 999 >/dev/null 2>&1 &");
      end(connection, name);
      if (round % 2500 == 0) {
        Table.row(round, Thread.activeCount(), Timing.liveHeapBytes() / 1024.0 / 1024);
      }
    }
  }

  private static String make(Connection connection) throws IOException {
    return connection.post(WORLDS, "{}").split("\"name\":\"", 2)[1].split("\"", 2)[0];
  }

  private static void end(Connection connection, String name) throws IOException {
    connection.delete(WORLDS + "/" + name);
  }
}
