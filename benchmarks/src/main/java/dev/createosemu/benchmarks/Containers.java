package dev.createosemu.benchmarks;

import dev.createosemu.Emulator;
import dev.createosemu.SandboxRuntime;
import dev.createosemu.Settings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The docker runtime against the engine's own commands. */
final class Containers {
  private static final String TRUE = "{\"cmd\":\"true\"}";

  private Containers() {}

  static String image() {
    return Objects.requireNonNull(
        System.getenv("CREATEOS_TEST_GUEST_IMAGE"),
        "run this under .ci/with-docker, after .ci/guest-images");
  }

  static void run() throws Exception {
    Table.start("The docker runtime", "ms", "The engine, ms", "Ratio");
    Settings settings =
        Settings.builder().runtime(SandboxRuntime.DOCKER).guestImage(image()).build();
    String plain = docker("run", "--detach", "--rm", image(), "sleep", "600");
    try (Emulator emulator = Emulator.start(settings);
        var connection = new Connection(emulator.baseUri().getPort())) {
      String sandbox = connection.create();
      compare(
          "An exec, against `docker exec`",
          150,
          () -> runTrue(connection, sandbox),
          "exec",
          plain,
          "true");
      compare(
          "Create and a first exec, against `docker run --rm IMAGE true`",
          30,
          () -> runTrue(connection, connection.create()),
          "run",
          "--rm",
          image(),
          "true");
    } finally {
      docker("rm", "--force", plain);
    }
  }

  private static void compare(String title, int rounds, Timing.Work ours, String... theirs)
      throws Exception {
    double[] millis = Timing.medianMillis(rounds, List.of(ours, () -> docker(theirs)));
    Table.row(title, millis[0], millis[1], millis[0] / millis[1]);
  }

  private static void runTrue(Connection connection, String sandbox) throws IOException {
    String reply = connection.post(sandbox + "/exec", TRUE);
    if (!reply.contains("\"exit_code\":0")) {
      throw new IOException(reply);
    }
  }

  private static String docker(String... arguments) throws IOException, InterruptedException {
    List<String> words = Stream.concat(Stream.of("docker"), Stream.of(arguments)).toList();
    Process process = new ProcessBuilder(words).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(words + " failed: " + said);
    }
    return said.strip();
  }
}
