package dev.createosemu.testcontainers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.ClockMode;
import dev.createosemu.Fault;
import dev.createosemu.SandboxSpec;
import dev.createosemu.Settings;
import java.util.Optional;
import java.util.Properties;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

  @ParameterizedTest
  @CsvSource({"true,, REAL", "true, AUTO, AUTO", "false,, AUTO"})
  void reusedContainerTakesTheRealClockUnlessOneWasChosen(
      boolean reuse, ClockMode chosen, ClockMode expected) {
    properties.setProperty("testcontainers.reuse.enable", "true");
    Settings.Builder settings = Settings.builder().seed(7);
    Optional.ofNullable(chosen).ifPresent(settings::clockMode);

    try (var container = new CreateOsContainer().withSettings(settings.build()).withReuse(reuse)) {
      container.start();

      assertThat(container.emulator().clock().mode()).isEqualTo(expected);
      assertThat(container.emulator().seed()).isEqualTo(7);
    }
  }

  private static CreateOsContainer reusable(long seed) {
    return new CreateOsContainer()
        .withSettings(Settings.builder().seed(seed).build())
        .withHttps()
        .withReuse(true);
  }
}
