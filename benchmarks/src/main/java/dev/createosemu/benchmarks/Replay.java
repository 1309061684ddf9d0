package dev.createosemu.benchmarks;

import dev.createosemu.Emulator;
import dev.createosemu.SandboxRuntime;
import dev.createosemu.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** A Python job on the docker runtime, against its replay. Each run has a world of its own. */
final class Replay {
  private static final List<String> JOB =
      List.of(
          "python3 -c 'import json; print(json.dumps([n * n for n in range(1000)]))' >"
              + " /tmp/squares.json",
          "python3 -m json.tool /tmp/squares.json /tmp/laid-out.json",
          "python3 -m zipfile -c /tmp/result.zip /tmp/laid-out.json",
          "python3 -c 'print(sum(n * n for n in range(10 ** 6)))'");

  private Replay() {}

  static void run() throws Exception {
    String image = Containers.image();
    Settings real = Settings.builder().runtime(SandboxRuntime.DOCKER).guestImage(image).build();
    Path file = Files.createTempFile("recording", ".json");
    try {
      double recording = medianMillis(real.toBuilder().record(file).build(), 3);
      double running = medianMillis(real, 9);
      double replaying = medianMillis(Settings.fromFile(file), 900);
      Table.start("Create, four Python commands, a download", "ms", "× replay");
      Table.row("On the docker runtime", running, running / replaying);
      Table.row("The same, while recording", recording, recording / replaying);
      Table.row("Replayed", replaying, 1.0);
    } finally {
      Files.delete(file);
    }
  }

  /** The first third is warm-up. */
  private static double medianMillis(Settings settings, int rounds) throws Exception {
    double[] millis = new double[rounds];
    try (Emulator emulator = Emulator.start(settings);
        var connection = new Connection(emulator.baseUri().getPort())) {
      for (int round = 0; round < rounds; round++) {
        emulator.reset();
        millis[round] = Timing.millis(() -> runJob(connection));
      }
    }
    return Timing.median(Arrays.copyOfRange(millis, rounds / 3, rounds));
  }

  private static void runJob(Connection connection) throws IOException {
    String sandbox = connection.create();
    for (String script : JOB) {
      connection.exec(sandbox, script);
    }
    connection.get(sandbox + "/files?path=/tmp/result.zip");
  }
}
