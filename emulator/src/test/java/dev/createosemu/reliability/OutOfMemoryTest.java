package dev.createosemu.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;

import dev.createosemu.Emulator;
import dev.createosemu.SandboxSpec;
import dev.createosemu.internal.cli.Main;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutOfMemoryTest {
  @Test
  void programExitsWithAMessageWhenABudgetIsLargerThanItsHeap(@TempDir Path folder)
      throws Exception {
    Path config = Files.writeString(folder.resolve("config.yaml"), "budgets: {stored_bytes: 1GiB}");
    Path errors = folder.resolve("errors");
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx32m",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "--port=0",
                "--quiet",
                "--config=" + config)
            .redirectError(errors.toFile())
            .start();
    try {
      String url = jvm.inputReader(StandardCharsets.UTF_8).readLine().replace("listening on ", "");
      var sandbox = Emulator.connect(URI.create(url)).add(SandboxSpec.running());

      assertThatException()
          .isThrownBy(
              () -> {
                for (int i = 0; i < 1000; i++) {
                  sandbox.writeFile("/file" + i, "x".repeat(100_000));
                }
              });

      assertThat(jvm.waitFor()).isEqualTo(3);
      assertThat(errors).content().contains("createos-emulator: out of memory with a heap of");
    } finally {
      jvm.destroyForcibly();
    }
  }
}
