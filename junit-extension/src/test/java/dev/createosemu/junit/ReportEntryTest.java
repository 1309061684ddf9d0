package dev.createosemu.junit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.Emulator;
import dev.createosemu.SandboxSpec;
import example.Client;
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
