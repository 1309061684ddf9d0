package dev.createosemu.benchmarks;

import dev.createosemu.ClockMode;
import dev.createosemu.Emulator;
import dev.createosemu.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;

/** What recording costs on the docker runtime, and what a replay saves. */
final class Replay {
  private static final String PACK =
      "mkdir -p /w/greet-1.dist-info; cd /w; echo 'print(1)' >greet.py; cd greet-1.dist-info;"
          + " touch RECORD; printf 'Metadata-Version: 2.1\\nName: greet\\nVersion: 1\\n' >METADATA;"
          + " printf 'Wheel-Version: 1.0\\nRoot-Is-Purelib: true\\n' >WHEEL;"
          + " cd ..; zip -qr /greet-1-py3-none-any.whl .";

  private Replay() {}

  static void run() throws Exception {
    Path file = Files.createTempFile("recording", ".json");
    try {
      Settings real = Containers.settings().clockMode(ClockMode.MANUAL).build();
      Settings recording = real.toBuilder().record(file).build();
      compareCommands(real, recording);
      compareJobs(real, recording, file);
      Table.start(
          "Commands",
          "ms each, recorded",
          "ms each, replayed",
          "KiB of heap each",
          "Bytes of file each");
      for (int count : new int[] {200, 2000}) {
        scale(count, recording, file);
      }
    } finally {
      Files.delete(file);
    }
  }

  private static void compareCommands(Settings real, Settings recording) throws Exception {
    try (Emulator plain = Emulator.start(real);
        Emulator recorder = Emulator.start(recording);
        var toPlain = new Connection(plain.baseUri().getPort());
        var toRecorder = new Connection(recorder.baseUri().getPort())) {
      String one = toRecorder.create();
      String other = toPlain.create();
      Table.start("On the docker runtime", "ms, recorded", "ms, not recorded", "Ratio");
      Table.compare(
          "A command",
          300,
          () -> Timing.millis(() -> toRecorder.exec(one, "echo hello")),
          () -> Timing.millis(() -> toPlain.exec(other, "echo hello")));
    }
  }

  private static void compareJobs(Settings real, Settings recording, Path file) throws Exception {
    double recorded = medianMillis(recording, 1);
    double running = medianMillis(real, 3);
    double replaying = medianMillis(replayOf(file), 300);
    Table.start("A template, an install, a server and a fork", "ms", "× replay");
    Table.row("On the docker runtime", running, running / replaying);
    Table.row("The same, while recording", recorded, recorded / replaying);
    Table.row("Replayed", replaying, 1.0);
  }

  private static void scale(int count, Settings recording, Path file) throws Exception {
    double recorded;
    long heap;
    try (Emulator emulator = Emulator.start(recording.toBuilder().journalRequests(1).build())) {

      long before = Timing.liveHeapBytes();
      recorded = Timing.millis(() -> runCommands(emulator, count));
      heap = Timing.liveHeapBytes() - before;
    }
    double[] replayed = new double[9];
    try (Emulator emulator = Emulator.start(replayOf(file))) {
      for (int round = 0; round < replayed.length; round++) {
        emulator.reset();
        replayed[round] = Timing.millis(() -> runCommands(emulator, count));
      }
    }
    Table.row(
        count,
        recorded / count,
        Timing.median(replayed) / count,
        heap / 1024.0 / count,
        (double) Files.size(file) / count);
  }

  private static Settings replayOf(Path file) {
    return Settings.fromFile(file).toBuilder().clockMode(ClockMode.MANUAL).build();
  }

  /** The first third is warm-up. Each run has a world of its own. */
  private static double medianMillis(Settings settings, int rounds) throws Exception {
    double[] millis = new double[rounds];
    try (Emulator emulator = Emulator.start(settings);
        var connection = new Connection(emulator.baseUri().getPort())) {
      for (int round = 0; round < rounds; round++) {
        emulator.reset();
        millis[round] = Timing.millis(() -> runJob(emulator, connection));
      }
    }
    return Timing.median(Arrays.copyOfRange(millis, rounds / 3, rounds));
  }

  private static void runCommands(Emulator emulator, int count) throws IOException {
    try (var connection = new Connection(emulator.baseUri().getPort())) {
      String sandbox = connection.create();
      for (int i = 0; i < count; i++) {
        connection.exec(sandbox, "echo " + i);
      }
    }
  }

  private static void runJob(Emulator emulator, Connection connection) throws IOException {
    connection.post(
        "/v1/templates",
        "{\"name\":\"tools\",\"dockerfile\":\"FROM nodeops/sandbox:debian\\n"
            + "RUN echo made >/made\"}");
    emulator.clock().advance(Duration.ofMinutes(2));
    String created =
        connection.post(
            Connection.SANDBOXES,
            "{\"shape\":\"s-1vcpu-1gb\",\"rootfs\":\"tools\",\"ingress_enabled\":true}");
    String sandbox = Connection.sandboxIn(created);
    connection.exec(sandbox, PACK);
    connection.exec(
        sandbox,
        "python3 -m venv --system-site-packages --without-pip /v && /v/bin/python -m pip install"
            + " --no-index -f / greet");
    connection.exec(
        sandbox,
        "python3 -m http.server 8000 >/dev/null 2>&1 & until ss -Htln | grep -q :8000; do sleep"
            + " 0.02; done");
    connection.get(
        "/_ingress/" + Connection.idIn(created).substring("sb_".length()) + "-8000/made");
    connection.post(sandbox + "/pause", "{}");
    emulator.clock().advance(Duration.ofSeconds(3));
    String fork = Connection.sandboxIn(connection.post(sandbox + "/fork", "{}"));
    emulator.clock().advance(Duration.ofSeconds(2));
    connection.exec(fork, "/v/bin/python -m greet");
  }
}
