package dev.createosemu.junit;

import static dev.createosemu.junit.EmulatorAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.createosemu.Budget;
import dev.createosemu.ClockMode;
import dev.createosemu.Emulator;
import dev.createosemu.SandboxControl;
import dev.createosemu.SandboxSpec;
import dev.createosemu.SandboxStatus;
import dev.createosemu.Settings;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class DroppedHistoryTest {
  private final HttpClient http = HttpClient.newHttpClient();
  private final Emulator emulator =
      Emulator.start(
          Settings.builder()
              .clockMode(ClockMode.MANUAL)
              .budget(Budget.HISTORY_BYTES, 10_000)
              .build());

  @AfterEach
  void close() {
    emulator.close();
  }

  @Test
  void filesCanBeCheckedLongAfterTheCleanUp() {
    SandboxControl sandbox = emulator.add(SandboxSpec.running());
    sandbox.writeFile("/out", "done");
    sandbox.vanish();
    emulator.clock().advance(Duration.ofHours(1));

    assertThat(emulator).sandbox(sandbox.id()).hasFile("/out", "done").hasNoFile("/other");
  }

  @Test
  void droppedSandboxIsCountedButCannotBeChecked() throws Exception {
    post("/v1/sandboxes", "{\"name\":\"job\",\"shape\":\"s-1vcpu-1gb\",\"rootfs\":\"devbox:1\"}");
    emulator.sandbox(emulator.sandboxes().get(0).id()).vanish();
    for (int i = 0; i < 10; i++) {
      emulator.add(SandboxSpec.of(SandboxStatus.DESTROYED));
    }

    assertThat(emulator).hasCreatedSandboxes(1);
    assertThatThrownBy(() -> assertThat(emulator).hasCreatedSandboxes(0))
        .isInstanceOf(AssertionError.class);
    assertThatThrownBy(() -> assertThat(emulator).createdSandbox())
        .hasMessageContaining("Cannot tell which");
    assertThatThrownBy(() -> assertThat(emulator).sandboxNamed("job"))
        .hasMessageContaining("budgets.history_bytes");
  }

  @Test
  void droppedStatusCannotBeChecked() throws Exception {
    SandboxControl sandbox = emulator.add(SandboxSpec.running());
    for (int i = 0; i < 334; i++) {
      sandbox.enterError();
      post("/v1/sandboxes/" + sandbox.id() + "/resume", "");
      emulator.clock().advance(Duration.ofSeconds(1));
    }

    assertThatThrownBy(
            () -> assertThat(emulator).sandbox(sandbox.id()).wentThrough(SandboxStatus.CREATING))
        .hasMessageContaining("Cannot tell");
  }

  private void post(String path, String json) throws Exception {
    var reply =
        http.send(
            HttpRequest.newBuilder(emulator.baseUri().resolve(path))
                .header("X-Api-Key", emulator.apiKey())
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json))
                .build(),
            HttpResponse.BodyHandlers.ofString());
    Assertions.assertThat(reply.body()).contains("success");
  }
}
