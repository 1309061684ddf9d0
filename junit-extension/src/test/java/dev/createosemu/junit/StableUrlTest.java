package dev.createosemu.junit;

import static dev.createosemu.junit.EmulatorAssertions.assertThat;

import dev.createosemu.Emulator;
import dev.createosemu.RecordedRequest;
import dev.createosemu.SandboxControl;
import dev.createosemu.SandboxState;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.extension.RegisterExtension;

class StableUrlTest {
  @RegisterExtension static final CreateOsExtension CREATE_OS = CreateOsExtension.stableUrl();

  @BeforeAll
  static void buildAPoolAsAnApplicationWould() throws Exception {
    create("warm");
  }

  @AfterAll
  static void theLastTestIsUndoneToo() {
    Assertions.assertThat(CREATE_OS.emulator().sandboxes())
        .extracting(SandboxState::name)
        .containsExactly("warm");
  }

  @RepeatedTest(3)
  void keepsWhatWasMadeOutsideAnyTestAndUndoesTheRest(Emulator emulator) throws Exception {
    SandboxControl warm = emulator.sandbox(emulator.sandboxes().get(0).id());
    assertThat(emulator)
        .hasCreatedSandboxes(0)
        .hasNoLeakedSandboxes()
        .sandboxNamed("warm")
        .isRunning();
    Assertions.assertThat(emulator.journal().requests()).isEmpty();
    Assertions.assertThat(warm.readFile("/tmp/mark")).isEmpty();

    warm.writeFile("/tmp/mark", new byte[1]);
    warm.vanish();
    create("own");

    assertThat(emulator).hasCreatedSandboxes(1);
    Assertions.assertThat(emulator.journal().requests())
        .extracting(RecordedRequest::number)
        .containsExactly(1L);
  }

  private static void create(String name) throws Exception {
    var request =
        HttpRequest.newBuilder(CREATE_OS.baseUri().resolve("/v1/sandboxes"))
            .headers("X-Api-Key", CREATE_OS.apiKey(), "Content-Type", "application/json")
            .POST(
                HttpRequest.BodyPublishers.ofString(
                    "{\"shape\":\"s-1vcpu-1gb\",\"name\":\"" + name + "\"}"));
    HttpClient.newHttpClient().send(request.build(), HttpResponse.BodyHandlers.discarding());
  }
}
