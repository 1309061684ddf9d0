package dev.createosemu.benchmarks;

import dev.createosemu.Emulator;
import dev.createosemu.internal.cli.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Saves, and what a state that outlasts the process costs. */
final class States {
  private static final int SANDBOXES = 20;
  private static final int FILES = 500;
  private static final int MIB = 1 << 20;

  /** Two of the emulator's writes. */
  private static final int SETTLING_MILLIS = 2000;

  private States() {}

  static void run() throws Exception {
    restoring();
    requests();
    Table.start(
        "Files in the state", "Bytes written for a change of 1 KiB", "Until it is on the disk, ms");
    writing(100);
    writing(1024);
  }

  static ChildJvm server(String... options) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("-Xmx3g"));
    arguments.addAll(
        ChildJvm.arguments(ChildJvm.classPathOf(Peer.EMULATOR), Main.class, "--port=0", "--quiet"));
    arguments.addAll(List.of(options));
    return new ChildJvm(arguments);
  }

  static void remove(Path state) throws InterruptedException, IOException {
    ChildJvm.java(
            ChildJvm.arguments(
                ChildJvm.classPathOf(Peer.EMULATOR), Main.class, "--remove-state=" + state))
        .start()
        .waitFor();
  }

  private static void restoring() throws Exception {
    try (Emulator emulator = Emulator.start();
        var connection = new Connection(emulator.baseUri().getPort())) {
      Timing.Work building =
          () -> {
            emulator.reset();
            for (int i = 0; i < SANDBOXES; i++) {
              connection.exec(
                  connection.create(), "for i in $(seq " + FILES + "); do echo $i > /tmp/$i; done");
            }
          };
      building.run();
      emulator.save("built");
      Table.start("20 sandboxes of 500 files", "Restoring, ms", "Building, ms", "Ratio");
      Table.compare(
          "With one exec each",
          30,
          () -> Timing.millis(() -> emulator.restore("built")),
          () -> Timing.millis(building));
    }
  }

  private static void requests() throws Exception {
    Path state = Files.createTempDirectory("state");
    try (ChildJvm kept = server("--state=" + state);
        ChildJvm inMemory = server()) {
      Table.start("Rounds a second", "With --state", "Without", "Ratio");
      Table.compare(
          "A GET of a sandbox", 12, rate(kept, Connection::get), rate(inMemory, Connection::get));
      Request writing = (connection, sandbox) -> connection.exec(sandbox, "echo $$ >> /tmp/log");
      Table.compare("An exec that writes a file", 12, rate(kept, writing), rate(inMemory, writing));
      Request churning = (connection, unused) -> Churn.repeat(connection, 1);
      Table.compare(
          "A create, an exec and a destroy", 12, rate(kept, churning), rate(inMemory, churning));
    } finally {
      remove(state);
    }
  }

  private interface Request {
    void send(Connection connection, String sandbox) throws IOException;
  }

  private static Timing.Measure rate(ChildJvm server, Request request) {
    return () -> {
      try (var connection = new Connection(server.port())) {
        String sandbox = connection.create();
        int count = 0;
        for (long end = System.nanoTime() + 2_000_000_000L; System.nanoTime() < end; count++) {
          request.send(connection, sandbox);
        }
        return count / 2.0;
      }
    };
  }

  private static void writing(int mib) throws Exception {
    Path state = Files.createTempDirectory("state");
    try (ChildJvm server = server("--state=" + state);
        var connection = new Connection(server.port())) {
      String sandbox = connection.create();
      var random = new Random(1);
      byte[] block = new byte[MIB];
      for (int i = 0; i < mib; i++) {
        random.nextBytes(block);
        connection.put(sandbox + "/files?path=/tmp/" + i, block, 1);
      }
      Thread.sleep(2L * SETTLING_MILLIS);
      double[] bytes = new double[9];
      double[] millis = new double[bytes.length];
      for (int i = 0; i < bytes.length; i++) {
        Map<Path, Long> before = packsOf(state);
        String manifest = Files.readString(state.resolve("state.json"));
        millis[i] =
            Timing.millis(
                () -> {
                  connection.exec(sandbox, "head -c 1024 /dev/urandom >> /tmp/0");
                  while (Files.readString(state.resolve("state.json")).equals(manifest)) {
                    Thread.sleep(5);
                  }
                });
        Thread.sleep(SETTLING_MILLIS / 2);
        bytes[i] =
            packsOf(state).entrySet().stream()
                .filter(pack -> !before.containsKey(pack.getKey()))
                .mapToDouble(Map.Entry::getValue)
                .sum();
      }
      Table.row(mib + " MiB", Timing.median(bytes), Timing.median(millis));
    } finally {
      remove(state);
    }
  }

  private static Map<Path, Long> packsOf(Path state) throws IOException {
    try (Stream<Path> files = Files.list(state)) {
      return files
          .filter(file -> file.toString().endsWith(".pack"))
          .collect(Collectors.toMap(file -> file, file -> file.toFile().length()));
    }
  }
}
