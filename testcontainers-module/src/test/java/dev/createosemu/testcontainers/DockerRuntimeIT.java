package dev.createosemu.testcontainers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.dockerjava.api.DockerClient;
import dev.createosemu.SandboxRuntime;
import dev.createosemu.SandboxSpec;
import dev.createosemu.Settings;
import dev.createosemu.internal.tls.Authority;
import dev.createosemu.internal.tls.Certificates;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.testcontainers.DockerClientFactory;

@EnabledIfEnvironmentVariable(named = DockerRuntimeIT.IMAGE_VARIABLE, matches = ".+")
class DockerRuntimeIT {
  static final String IMAGE_VARIABLE = "CREATEOS_TEST_GUEST_IMAGE";

  @Test
  void runsRealPythonForItsOwnKeyOnlyAndLeavesNothing() throws Exception {
    Settings settings =
        Settings.builder()
            .runtime(SandboxRuntime.DOCKER)
            .guestImage(System.getenv(IMAGE_VARIABLE))
            .build();
    try (var container = new CreateOsContainer().withSettings(settings)) {
      container.start();
      container.emulator().reset();
      String id = container.emulator().add(SandboxSpec.running()).id();

      assertThat(python(container, id, container.getApiKey()).body())
          .contains("\"stdout\":\"1024\\n\"");
      assertThat(python(container, id, "emulator-key").statusCode()).isEqualTo(401);
    }

    DockerClient docker = DockerClientFactory.lazyClient();
    List<String> label = List.of("dev.createosemu.guest");
    assertThat(docker.listContainersCmd().withShowAll(true).withLabelFilter(label).exec())
        .isEmpty();
    assertThat(docker.listVolumesCmd().withFilter("label", label).exec().getVolumes())
        .isNullOrEmpty();
  }

  @Test
  void authoritiesThatAConfigFileNamesReachTheGuest(@TempDir Path folder) throws Exception {
    String pem = Certificates.toPem(new Authority().certificate());
    Path config =
        Files.writeString(
            folder.resolve("emulator.yaml"),
            "runtime: docker\nguest_image: %s\nca_certificates: [%s]\n"
                .formatted(
                    System.getenv(IMAGE_VARIABLE),
                    Files.writeString(folder.resolve("ca.pem"), pem)));
    try (var container = new CreateOsContainer().withConfigFile(config)) {
      container.start();

      assertThat(
              container
                  .emulator()
                  .add(SandboxSpec.running())
                  .readFile("/etc/ssl/certs/ca-certificates.crt")
                  .orElseThrow())
          .asString(UTF_8)
          .endsWith(pem);
    }
  }

  private static HttpResponse<String> python(CreateOsContainer container, String id, String key)
      throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(container.getBaseUri().resolve("/v1/sandboxes/" + id + "/exec"))
            .headers("X-Api-Key", key, "Content-Type", "application/json")
            .POST(
                BodyPublishers.ofString(
                    "{\"cmd\":\"python3\",\"args\":[\"-c\",\"print(pow(2, 10))\"]}"))
            .build();
    return HttpClient.newHttpClient().send(request, BodyHandlers.ofString());
  }
}
