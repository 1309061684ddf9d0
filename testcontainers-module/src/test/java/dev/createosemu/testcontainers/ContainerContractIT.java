package dev.createosemu.testcontainers;

import dev.createosemu.Emulator;
import dev.createosemu.EmulatorContract;
import dev.createosemu.Settings;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(DockerAtHand.class)
class ContainerContractIT extends EmulatorContract {
  private static final CreateOsContainer CONTAINER =
      new CreateOsContainer()
          .withSettings(Settings.builder().seed(7).build())
          .withControlToken("token");

  @BeforeAll
  static void start() {
    CONTAINER.start();
  }

  @AfterAll
  static void stop() {
    CONTAINER.stop();
  }

  @Override
  protected Emulator emulator() {
    return CONTAINER.emulator();
  }
}
