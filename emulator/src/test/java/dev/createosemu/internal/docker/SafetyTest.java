package dev.createosemu.internal.docker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.createosemu.AccountSettings;
import dev.createosemu.SandboxRuntime;
import dev.createosemu.Settings;
import dev.createosemu.internal.http.EmbeddedEmulator;
import dev.createosemu.internal.http.ListenOptions;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.OnDocker;
import java.net.InetSocketAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SafetyTest {

  @Test
  @OnDocker
  void webPagesAreRefusedUnlessKeysAreListed() {
    try (Api open = TestEngine.start();
        Api keyed = TestEngine.start(settings -> settings.accounts(AccountSettings.of("alice")))) {
      assertThat(open.with("Origin", "https://a.example").call("GET /v1/whoami").status())
          .isEqualTo(403);
      assertThat(open.with("Host", "a.example").call("GET /v1/whoami").status()).isEqualTo(403);
      assertThat(open.call("GET /v1/whoami").status()).isEqualTo(200);
      assertThat(
              keyed
                  .with("Origin", "https://a.example")
                  .with("Host", "a.example")
                  .call("GET /v1/whoami")
                  .status())
          .isEqualTo(200);
    }
  }

  @ParameterizedTest
  @CsvSource({"false,secret", "true,''"})
  void beyondLoopbackItNeedsBothAccountsAndAToken(boolean hasAccounts, String token) {
    Settings.Builder settings = Settings.builder().runtime(SandboxRuntime.DOCKER);
    if (hasAccounts) {
      settings.accounts(AccountSettings.of("alice"));
    }
    var everywhere = new ListenOptions(new InetSocketAddress(0), token, null, null, gap -> {});

    assertThatThrownBy(() -> EmbeddedEmulator.start(settings.build(), everywhere).close())
        .hasMessageContaining("needs both accounts (or --api-key) and --control-token");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'runtime':'docker'}",
        "{'internet':true}",
        "{'guest_image':'any'}",
        "{'forward':{'a.example:80':'127.0.0.1:1'}}"
      })
  void noRequestChoosesTheRuntimeAnImageOrAWayOut(String settings) {
    try (var api = new Api()) {
      assertThat(api.call("POST /_emulator/reset", settings).toString())
          .startsWith("400")
          .contains("start");
    }
  }

  @Test
  @OnDocker
  void imageWithoutPythonIsRefusedAtStart() {
    String bare = System.getenv("CREATEOS_EMULATOR_BASE_IMAGE");

    assertThatThrownBy(() -> TestEngine.start(settings -> settings.guestImage(bare)))
        .hasMessageStartingWith("the image " + bare + " needs python3")
        .hasMessageNotContaining("\n");
  }
}
