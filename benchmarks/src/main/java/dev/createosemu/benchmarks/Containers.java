package dev.createosemu.benchmarks;

import dev.createosemu.Emulator;
import dev.createosemu.SandboxRuntime;
import dev.createosemu.Settings;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;

/** Making sandboxes on the docker runtime, against the engine's own commands. */
final class Containers {
  private static final int ROUNDS = 15;
  private static final int BURST = 20;

  /** Time for spares to start, so that they slow neither side. */
  private static final long REST_MILLIS = 1500;

  private final Emulator emulator;
  private final Connection connection;

  private Containers(Emulator emulator, Connection connection) {
    this.emulator = emulator;
    this.connection = connection;
  }

  private interface Maker {
    String make() throws Exception;
  }

  static String image() {
    return Objects.requireNonNull(
        System.getenv("CREATEOS_TEST_GUEST_IMAGE"),
        "run this under .ci/with-docker, after .ci/guest-images");
  }

  static Settings.Builder settings() {
    return Settings.builder().runtime(SandboxRuntime.DOCKER).guestImage(image());
  }

  static void run() throws Exception {
    Table.start(
        "With a first exec, against `docker run --rm IMAGE true`", "ms", "The engine, ms", "Ratio");
    try (Emulator emulator = Emulator.start(settings().build());
        var connection = new Connection(emulator.baseUri().getPort())) {
      var containers = new Containers(emulator, connection);
      containers.compare("Create", () -> {}, connection::create);
      containers.copies("no files", "true");
      containers.copies(
          "20,000 files", "mkdir /w; cd /w; for i in $(seq 20000); do echo $i >$i; done");
    }
    Table.compare(
        BURST + " creates at once, with no spare",
        6,
        Containers::burst,
        () ->
            Timing.millis(() -> Timing.together(Collections.nCopies(BURST, Containers::runTrue))));
  }

  private void copies(String size, String script) throws Exception {
    String source = connection.create();
    connection.exec(source, script);
    String snapshot =
        Connection.idIn(connection.post(source + "/snapshots", "{\"type\":\"disk\"}"));
    await("/v1/snapshots/" + snapshot, "ready");
    String template = "t" + script.length();
    connection.post(
        "/v1/templates",
        "{\"name\":\"%s\",\"dockerfile\":\"FROM nodeops/sandbox:debian\\nRUN %s\"}"
            .formatted(template, script));
    await("/v1/templates/" + template, "ready");
    move(source, "pause", "paused");

    Maker fork =
        () -> await(Connection.sandboxIn(connection.post(source + "/fork", "{}")), "running");
    Timing.Work pauseAnew =
        () -> {
          move(source, "resume", "running");
          move(source, "pause", "paused");
        };
    compare("Fork, " + size, pauseAnew, fork);
    compare("A second fork, " + size, () -> {}, fork);
    compare(
        "From a snapshot, " + size, () -> {}, () -> create("\"snapshot_id\":\"" + snapshot + "\""));
    compare(
        "From a template, " + size,
        () -> {},
        () -> create("\"shape\":\"s-1vcpu-1gb\",\"rootfs\":\"" + template + "\""));
  }

  private void compare(String title, Timing.Work preparation, Maker maker) throws Exception {
    Timing.Measure ours =
        () -> {
          preparation.run();
          long start = System.nanoTime();
          String sandbox = maker.make();
          connection.exec(sandbox, "true");
          double millis = (System.nanoTime() - start) / 1e6;
          connection.delete(sandbox);
          emulator.clock().advance(Duration.ofSeconds(1));
          Thread.sleep(REST_MILLIS);
          return millis;
        };
    Table.compare(title, ROUNDS, ours, () -> Timing.millis(Containers::runTrue));
  }

  private String create(String fields) throws IOException {
    return Connection.sandboxIn(connection.post(Connection.SANDBOXES, "{" + fields + "}"));
  }

  private void move(String sandbox, String action, String status) throws IOException {
    connection.post(sandbox + "/" + action, "{}");
    await(sandbox, status);
  }

  /** Polls as a client would. The clock jumps over the fixed durations. */
  private String await(String path, String status) throws IOException {
    String reply = connection.get(path);
    while (!reply.contains("\"status\":\"" + status + "\"")) {
      if (reply.contains("\"failed\"")) {
        throw new IOException(reply);
      }
      LockSupport.parkNanos(1_000_000);
      reply = connection.get(path);
    }
    return path;
  }

  private static double burst() throws Exception {
    try (Emulator emulator = Emulator.start(settings().build())) {
      Timing.Work one =
          () -> {
            try (var connection = new Connection(emulator.baseUri().getPort())) {
              connection.exec(connection.create(), "true");
            }
          };
      return Timing.millis(() -> Timing.together(Collections.nCopies(BURST, one)));
    }
  }

  private static void runTrue() throws IOException, InterruptedException {
    EngineCommands.docker("run", "--rm", image(), "true");
  }
}
