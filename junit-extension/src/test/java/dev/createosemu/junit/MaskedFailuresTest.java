package dev.createosemu.junit;

import static dev.createosemu.junit.EmulatorAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.createosemu.Emulator;
import dev.createosemu.SandboxControl;
import dev.createosemu.SandboxSpec;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

@CreateOsEmulator
class MaskedFailuresTest {
  private static final String SECRET = "only-the-caller-knows";

  @Test
  void failureQuotesNoValueOfEnvsFromACommandOrAFile(Emulator emulator) throws Exception {
    SandboxControl sandbox = emulator.add(SandboxSpec.running().withEnv("WORD", SECRET));
    var exec =
        HttpRequest.newBuilder(
                emulator.baseUri().resolve("/v1/sandboxes/" + sandbox.id() + "/exec"))
            .headers("X-Api-Key", emulator.apiKey(), "Content-Type", "application/json")
            .POST(
                BodyPublishers.ofString(
                    "{\"cmd\":\"sh\",\"args\":[\"-c\",\"env printf $WORD >/f\"]}"))
            .build();
    HttpClient.newHttpClient().send(exec, BodyHandlers.discarding());

    List<ThrowingCallable> checks =
        List.of(
            () -> assertThat(sandbox).hasRun("git"),
            () -> assertThat(sandbox).hasNotRun("env"),
            () -> assertThat(sandbox).hasFile("/f", "other"),
            () -> assertThat(sandbox).hasNoFile("/f"));

    for (ThrowingCallable check : checks) {
      assertThatThrownBy(check).hasMessageContaining("***").hasMessageNotContaining(SECRET);
    }
    assertThatThrownBy(() -> assertThat(sandbox).hasFile("/f", "***"))
        .hasMessageContaining("in a masked value");
    assertThat(sandbox).hasFile("/f", SECRET).hasRun("env", "printf", SECRET);
  }
}
