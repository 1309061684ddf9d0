package dev.createosemu.benchmarks;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Clients that do every {@link Chore} at once, in an order that a seed decides. A refusal is fine.
 * A 500, a broken connection, a wrong output or a stall ends the run with a failure.
 */
final class Soak {
  private static final int CLIENTS = 4;
  private static final int RESETS_AT_ONCE = 8;
  private static final Duration LONGEST_GET = Duration.ofSeconds(5);
  private static final Duration LONGEST_CHORE = Duration.ofMinutes(4);

  private final SmallServer server;
  private final long end;
  private final AtomicInteger working = new AtomicInteger(CLIENTS);
  private final Map<String, Integer> outcomes = new ConcurrentHashMap<>();
  private double longestGetMillis;

  private Soak(SmallServer server, Duration length) {
    this.server = server;
    this.end = System.nanoTime() + length.toNanos();
  }

  static void run(Duration length, long seed) throws Exception {
    try (var server = new SmallServer()) {
      var soak = new Soak(server, length);
      List<Timing.Work> all = new ArrayList<>(List.of(soak::watch));
      var seeds = new Random(seed);
      for (int i = 0; i < CLIENTS; i++) {
        var random = new Random(seeds.nextLong());
        all.add(() -> soak.work(random));
      }
      Table.start("Soak of " + length.toSeconds() + " s, seed " + seed, "Figure");
      try {
        Timing.together(all);
      } catch (Exception e) {
        throw new IOException("the soak failed, and the server " + server.fate(), e);
      } finally {
        new TreeMap<>(soak.outcomes).forEach(Table::row);
      }
      Table.row("A bystander's longest GET, ms", soak.longestGetMillis);
      Table.row("Live heap at the end, MiB", server.liveHeapMib());
      Timing.together(Collections.nCopies(RESETS_AT_ONCE, soak::reset));
      Table.row("Live heap after resets, MiB", server.liveHeapMib());
    }
  }

  private void work(Random random) throws Exception {
    List<Chore> deck = new ArrayList<>();
    while (System.nanoTime() < end) {
      if (deck.isEmpty()) {
        deck.addAll(List.of(Chore.values()));
        Collections.shuffle(deck, random);
      }
      Chore chore = deck.remove(0);
      try {
        outcomes.merge(
            chore.title() + ": " + attempt(chore, new Random(random.nextLong())), 1, Integer::sum);
      } catch (IOException e) {
        throw new IOException(chore.title() + " failed", e);
      }
    }
    working.decrementAndGet();
  }

  private String attempt(Chore chore, Random random) throws Exception {
    List<String> made = new ArrayList<>();
    String outcome;
    try (Connection connection = server.connect()) {
      made.add(connection.create());
      chore.perform(new Chore.Client(server, connection, made.get(0), random, made));
      outcome = "done";
    } catch (Chore.NoRoom full) {
      outcome = "no room to begin";
    } catch (Connection.Refused refusal) {
      // No chore does what the contract answers with a 500, such as cutting an exec short.
      if (refusal.status == 500) {
        throw refusal;
      }
      outcome = refusal.status + " " + refusal.reason;
    }
    try (Connection connection = server.connect()) {
      for (String path : made) {
        connection.delete(path);
      }
    }
    return outcome;
  }

  private void watch() throws Exception {
    try (Connection connection = server.connect()) {
      String bystander = connection.create();
      while (working.get() > 0) {
        for (String path : List.of("/healthz", bystander)) {
          longestGetMillis = Math.max(longestGetMillis, Timing.millis(() -> connection.get(path)));
        }
        if (longestGetMillis > LONGEST_GET.toMillis()) {
          throw new IOException("stalled: a GET took " + longestGetMillis + " ms");
        }
        if (System.nanoTime() - end > LONGEST_CHORE.toNanos()) {
          throw new IOException("stalled: a chore has not ended");
        }
        Thread.sleep(50);
      }
    }
  }

  private void reset() throws IOException {
    try (Connection connection = server.connect()) {
      connection.post("/_emulator/reset", "{}");
    }
  }
}
