package dev.createosemu.internal.docker;

import static dev.createosemu.testing.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.testing.Api;
import dev.createosemu.testing.OnDocker;
import dev.createosemu.testing.Wire;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@OnDocker
class SlowEngineTest {
  @TempDir private Path folder;

  @Test
  void createThatTheEngineSitsOnDelaysNoOtherSandbox() throws Exception {
    // Once the gate exists, each docker command waits until it has been opened and closed.
    Path docker =
        Files.writeString(
            folder.resolve("docker"),
            """
            #!/bin/sh
            [ -p "$0.gate" ] && cat "$0.gate"
            PATH=${PATH#*:} exec docker "$@"
            """);
    Files.setPosixFilePermissions(docker, PosixFilePermissions.fromString("rwx------"));
    Path gate = folder.resolve("docker.gate");
    ProcessBuilder command = TestEngine.standalone();
    command.environment().compute("PATH", (name, path) -> folder + ":" + path);
    Process standalone = command.start();
    try (Api api = TestEngine.clientOf(standalone)) {
      Api.Box box = api.create();
      // Its spares must not be the ones that wait.
      eventually(() -> TestEngine.containersOf(standalone.toHandle()).size() == 4);
      assertThat(new ProcessBuilder("mkfifo", gate.toString()).start().waitFor()).isZero();

      try (Wire slow =
          api.open("POST /v1/sandboxes", "{'shape':'s-1vcpu-256mb','rootfs':'devbox:1'}")) {
        try (OutputStream held = Files.newOutputStream(gate)) {
          held.flush();
          Files.delete(gate);
          box.upload("/a", "served");
          assertThat(box.stdout("cat /a")).isEqualTo("served");
          assertThat(api.call("GET /v1/sandboxes").text()).contains("\"creating\"");
        }
        assertThat(slow.reply().data().get("status").asText()).isEqualTo("running");
      }
    } finally {
      standalone.toHandle().destroy();
      standalone.waitFor();
    }
  }
}
