package dev.createosemu.testcontainers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.Fault;
import dev.createosemu.SandboxSpec;
import dev.createosemu.Settings;
import java.util.Properties;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.testcontainers.utility.TestcontainersConfiguration;

/** What users put in {@code ~/.testcontainers.properties}, set here only in memory. */
@ExtendWith(DockerAtHand.class)
class UserConfigurationIT {
  private final Properties properties =
      TestcontainersConfiguration.getInstance().getUserProperties();
  private final Properties before = (Properties) properties.clone();

  @AfterEach
  void restore() {
    properties.clear();
    properties.putAll(before);
  }

  @Test
  void prefixForDockerHubLeavesTheBuiltImageAlone() {
    String name = new CreateOsContainer().getDockerImageName();
    properties.setProperty("hub.image.name.prefix", "localhost/mirror/");

    assertThat(new CreateOsContainer().getDockerImageName()).isEqualTo(name);
    assertThat(new CreateOsContainer(name).getDockerImageName()).isEqualTo(name);
  }

  @Test
  void reusedContainerIsLeftAsItIsEvenWhileItFailsEveryRequest() {
    properties.setProperty("testcontainers.reuse.enable", "true");

    try (var first = reusable(121);
        var second = reusable(121)) {
      first.start();
      first.emulator().add(SandboxSpec.running());
      first.emulator().inject(Fault.status(500));
      second.start();

      assertThat(second.getContainerId()).isEqualTo(first.getContainerId());
      assertThat(first.emulator().sandboxes()).hasSize(1);
      assertThat(first.emulator().faults()).hasSize(1);
      assertThat(first.emulator().journal().requests()).isEmpty();
    }
  }

  @Test
  void otherSettingsGetAnotherContainerEvenWithTheSameAdlerChecksum() {
    properties.setProperty("testcontainers.reuse.enable", "true");

    try (var first = reusable(121);
        var second = reusable(202)) {
      first.start();
      second.start();

      assertThat(second.emulator().seed()).isEqualTo(202);
    }
  }

  private static CreateOsContainer reusable(long seed) {
    return new CreateOsContainer()
        .withSettings(Settings.builder().seed(seed).build())
        .withHttps()
        .withReuse(true);
  }
}
