package dev.createosemu.benchmarks;

import java.io.IOException;
import java.util.Collections;

/** Sandboxes that are created, used once and destroyed, for as long as a busy day. */
final class Churn {
  private static final int CONNECTIONS = 4;
  private static final int PARTS = 5;

  private Churn() {}

  static void run(int rounds) throws Exception {
    int each = Math.max(1, rounds / PARTS / CONNECTIONS);
    double[] rates = new double[PARTS];
    double[] heaps = new double[PARTS];
    try (var server = new SmallServer()) {
      Timing.Work client =
          () -> {
            try (Connection connection = server.connect()) {
              repeat(connection, each);
            }
          };
      for (int part = 0; part < PARTS; part++) {
        double millis =
            Timing.millis(() -> Timing.together(Collections.nCopies(CONNECTIONS, client)));
        rates[part] = 1000.0 * each * CONNECTIONS / millis;
        heaps[part] = server.liveHeapMib();
      }
    }
    // The first part warms the JVM up and fills the history.
    Table.start(
        "Rounds of create, exec and destroy",
        "A second",
        "× the second row",
        "Live heap, MiB",
        "× the second row");
    for (int part = 0; part < PARTS; part++) {
      Table.row(
          (part + 1) * each * CONNECTIONS,
          rates[part],
          rates[part] / rates[1],
          heaps[part],
          heaps[part] / heaps[1]);
    }
  }

  static void repeat(Connection connection, int rounds) throws IOException {
    for (int round = 0; round < rounds; round++) {
      String sandbox = connection.create();
      connection.exec(sandbox, "echo hi");
      connection.delete(sandbox);
    }
  }
}
