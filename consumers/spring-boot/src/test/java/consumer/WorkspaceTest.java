package consumer;

import static dev.createosemu.junit.EmulatorAssertions.assertThat;

import dev.createosemu.Emulator;
import dev.createosemu.junit.CreateOsExtension;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;
import org.springframework.web.client.RestClient;

@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
class WorkspaceTest {
  @RegisterExtension static final CreateOsExtension CREATE_OS = CreateOsExtension.stableUrl();

  @LocalServerPort int port;

  @DynamicPropertySource
  static void pointAtTheEmulator(DynamicPropertyRegistry properties) {
    properties.add("createos.url", CREATE_OS::baseUri);
    properties.add("createos.key", CREATE_OS::apiKey);
  }

  @RepeatedTest(2)
  void whatEachTestDidIsUndone(Emulator emulator) {
    RestClient.create()
        .post()
        .uri("http://127.0.0.1:" + port + "/workspaces")
        .retrieve()
        .toBodilessEntity();

    assertThat(emulator).hasCreatedSandboxes(1).sandboxNamed("workspace").isRunning();
  }
}
