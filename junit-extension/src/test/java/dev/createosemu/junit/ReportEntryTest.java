package dev.createosemu.junit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.Emulator;
import dev.createosemu.SandboxSpec;
import example.Client;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.platform.engine.reporting.ReportEntry;

class ReportEntryTest {
  @Test
  void passingTestReportsWhatWasNotEmulated() {
    var results = Runs.of(HidesAGap.class);

    assertThat(Runs.failuresOf(results)).isEmpty();
    assertThat(results.allEvents().reportingEntryPublished().stream())
        .map(event -> event.getRequiredPayload(ReportEntry.class).getKeyValuePairs())
        .containsExactly(Map.of("createos.unemulated", "python3 -V"));
  }

  @Test
  void gapThatNoExitCodeReportedFailsTheTest() {
    assertThat(Runs.failuresOf(Runs.of(NeverHearsOfAGap.class)))
        .hasSize(2)
        .allSatisfy(
            failure -> assertThat(failure).hasMessageContainingAll("node x", "strict_commands"));
  }

  @CreateOsEmulator
  static class NeverHearsOfAGap {
    @Test
    void inTheBackground(Emulator emulator) {
      var client = new Client(emulator.baseUri(), emulator.apiKey());
      client.run(client.create(), "(sleep 5; node x) >/dev/null 2>&1 &");
      emulator.clock().advance(Duration.ofSeconds(5));
    }

    @Test
    void inAProcessThatRunsOn(Emulator emulator) {
      var client = new Client(emulator.baseUri(), emulator.apiKey());
      String process = "{\"cmd\":\"sh\",\"args\":[\"-c\",\"node x; sleep 999\"]}";
      client.call("POST", "/v1/sandboxes/" + client.create() + "/processes", process);
    }
  }

  @CreateOsEmulator(perClass = true)
  @TestMethodOrder(MethodOrderer.MethodName.class)
  static class HidesAGap {
    @Test
    void first(Emulator emulator) {
      String id = emulator.add(SandboxSpec.running()).id();

      assertThat(
              new Client(emulator.baseUri(), emulator.apiKey())
                  .run(id, "python3 -V 2>/dev/null; echo ok"))
          .contains("ok");
    }

    @Test
    void second(Emulator emulator) {
      assertThat(emulator.unemulated()).hasSize(1);
    }
  }
}
