package consumer;

import static dev.createosemu.junit.EmulatorAssertions.assertThat;

import dev.createosemu.Emulator;
import dev.createosemu.SandboxSpec;
import dev.createosemu.Settings;
import dev.createosemu.testcontainers.CreateOsContainer;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.testcontainers.junit.jupiter.Container;
import org.testcontainers.junit.jupiter.Testcontainers;

@Testcontainers
class ContainerTest {
  @Container
  final CreateOsContainer createOs =
      new CreateOsContainer()
          .withSettings(Settings.builder().seed(1).build())
          .withCreateContainerCmdModifier(
              command -> command.getHostConfig().withReadonlyRootfs(true));

  @Test
  void idleSandboxPauses() {
    Emulator emulator = createOs.emulator();
    var sandbox = emulator.add(SandboxSpec.running().withAutoPause(Duration.ofMinutes(5)));

    emulator.clock().advance(Duration.ofMinutes(7));

    assertThat(sandbox).isPaused();
  }
}
