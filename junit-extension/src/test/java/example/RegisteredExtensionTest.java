package example;

import static dev.createosemu.junit.EmulatorAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.createosemu.Plan;
import dev.createosemu.Settings;
import dev.createosemu.junit.CreateOsExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RegisteredExtensionTest {
  @RegisterExtension
  static final CreateOsExtension CREATE_OS =
      CreateOsExtension.perTest(Settings.builder().plan(Plan.FREE).build());

  @Test
  void freePlanAllowsOneSandbox() {
    var client = new Client(CREATE_OS.baseUri(), CREATE_OS.apiKey());
    client.create();

    assertThatThrownBy(client::create).isInstanceOf(IllegalStateException.class);
    assertThat(CREATE_OS.emulator()).hasCreatedSandboxes(1);
  }
}
