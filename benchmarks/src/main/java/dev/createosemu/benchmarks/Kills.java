package dev.createosemu.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Kills a server with a state at random moments under load. Each time it must reopen with two files
 * that agree with each other, and have all that it confirmed more than two seconds before.
 */
final class Kills {
  private static final String COUNT =
      "n=$(($(cat /tmp/count) + 1)); echo $n > /tmp/count; echo $n >> /tmp/all";
  private static final String CHECK =
      "seq $(cat /tmp/count) | cmp - /tmp/all && echo count=$(cat /tmp/count)=";
  private static final long MOST_LOST_MILLIS = 2000;

  private Kills() {}

  static void run(int kills) throws Exception {
    Path state = Files.createTempDirectory("state");
    var random = new Random(1);
    String sandbox;
    double mostLost = 0;
    try (ChildJvm server = States.server("--state=" + state);
        var connection = new Connection(server.port())) {
      sandbox = connection.create();
      connection.exec(sandbox, "echo 1 | tee /tmp/all > /tmp/count");
      Thread.sleep(MOST_LOST_MILLIS);
    }

    // For each count, how long before the kill it was confirmed.
    NavigableMap<Integer, Long> confirmed = new ConcurrentSkipListMap<>();
    long killedAt = 0;
    for (int kill = 0; kill <= kills; kill++) {
      CompletableFuture<?> load;
      try (ChildJvm server = States.server("--state=" + state);
          var connection = new Connection(server.port())) {
        int count =
            Integer.parseInt(
                connection.exec(sandbox, CHECK).replaceFirst("(?s).*count=(\\d+)=.*", "$1"));
        Map.Entry<Integer, Long> firstLost = confirmed.higherEntry(count);
        mostLost =
            Math.max(mostLost, firstLost == null ? 0 : (killedAt - firstLost.getValue()) / 1e6);
        confirmed.clear();
        if (kill % 20 == 0) {
          System.err.println(kill + " kills so far, and at most " + (long) mostLost + " ms lost");
        }
        load = CompletableFuture.runAsync(() -> work(server.port(), sandbox, count, confirmed));
        Thread.sleep(random.nextInt(kill % 10 == 0 ? 4000 : 1200));
        killedAt = System.nanoTime();
      }
      load.join();
    }
    States.remove(state);
    Table.start("Kills", "Reopened whole", "The most that one lost, ms");
    Table.row(kills, kills, mostLost);
    if (mostLost > MOST_LOST_MILLIS) {
      throw new AssertionError("a kill lost more than two seconds");
    }
  }

  private static void work(int port, String sandbox, int firstCount, Map<Integer, Long> confirmed) {
    byte[] block = new byte[50_000];
    try (var connection = new Connection(port)) {
      for (int count = firstCount + 1; ; count++) {
        connection.exec(sandbox, COUNT);
        confirmed.put(count, System.nanoTime());
        ThreadLocalRandom.current().nextBytes(block);
        connection.put(sandbox + "/files?path=/tmp/block" + count % 20, block, 1);
        if (count % 20 == 0) {
          Churn.repeat(connection, 1);
          connection.post("/_emulator/saves", "{\"name\":\"latest\"}");
        }
      }
    } catch (IOException killed) { // That is how it ends.
    }
  }
}
