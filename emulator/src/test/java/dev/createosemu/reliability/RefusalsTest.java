package dev.createosemu.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.createosemu.Emulator;
import dev.createosemu.Fault;
import dev.createosemu.SandboxControl;
import dev.createosemu.SandboxSpec;
import dev.createosemu.Settings;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Huge documents and races get a plain answer, and users get only the JDK's exceptions. */
class RefusalsTest {
  private final Api api = new Api();

  @AfterEach
  void close() {
    api.close();
  }

  @Test
  void controlBodyOfTooManyValuesIsRefused() {
    Reply reply = api.call("POST /_emulator/reset", "{'faults':[" + "{},".repeat(300_000) + "{}]}");

    assertThat(reply.toString()).startsWith("400").contains("more than 250000 keys and values");
  }

  @Test
  void hugeConfigFilesAreRefusedInOneShortLine(@TempDir Path folder) throws IOException {
    String value = "1".repeat(10 << 20);
    Map<String, String> refusals =
        Map.of(
            "seed: " + value, "YAML must not exceed 3 MiB",
            "{\"seed\":\"" + value + "\"}", "seed must be a whole number",
            "{\"id_prefix\":\"" + value + "\"}", "id_prefix",
            value + value, "must not exceed 16 MiB");

    for (var each : refusals.entrySet()) {
      Path file = Files.writeString(folder.resolve("config"), each.getKey());
      assertThatThrownBy(() -> Settings.fromFile(file))
          .isExactlyInstanceOf(IllegalArgumentException.class)
          .message()
          .hasSizeLessThan(3000)
          .contains(each.getValue());
    }
  }

  @Test
  void parallelResetsAllSucceed() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try {
      Callable<Integer> reset = () -> api.call("POST /_emulator/reset").status();
      for (var status : threads.invokeAll(Collections.nCopies(400, reset))) {
        assertThat(status.get()).isEqualTo(200);
      }
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void noInternalExceptionReachesAUser() {
    Emulator emulator = api.emulator();
    SandboxControl sandbox = emulator.add(SandboxSpec.running());

    sandbox.vanish();

    assertThatThrownBy(sandbox::vanish)
        .isExactlyInstanceOf(IllegalStateException.class)
        .hasNoCause();
    assertThatThrownBy(() -> emulator.inject(Fault.status(500).forSandbox("sb_none")))
        .isExactlyInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> emulator.add(SandboxSpec.running().withShape("none")))
        .isExactlyInstanceOf(IllegalArgumentException.class)
        .hasNoCause();
    emulator.close();
    assertThatThrownBy(emulator::sandboxes).isExactlyInstanceOf(IllegalStateException.class);
    assertThatThrownBy(emulator::clearStubs).isExactlyInstanceOf(IllegalStateException.class);
    assertThatThrownBy(emulator.clock()::now).isExactlyInstanceOf(IllegalStateException.class);
    assertThatThrownBy(emulator.account()::userId).isExactlyInstanceOf(IllegalStateException.class);
  }
}
