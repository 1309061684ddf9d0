package dev.createosemu.internal.simulated.os;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.CommandStub;
import dev.createosemu.testing.Api;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlpinePackagesTest {
  @AutoClose private final Api api = new Api(settings -> settings.strictTemplates(true));

  @ParameterizedTest
  @CsvSource({
    "true, bash -c true, failed",
    "apk add --no-cache bash, bash -c true, ready",
    "apk add bash, rm --force f, failed",
    "apk add git coreutils=9.5-r2, rm --force f, ready"
  })
  void templateHasBashAndGnuOptionsOnlyOnceItAddsThem(String first, String second, String status) {
    api.emulator().stub(CommandStub.of("apk"));
    String dockerfile = "FROM nodeops/sandbox:alpine\\nRUN " + first + "\\nRUN " + second;

    api.call("POST /v1/templates", "{'name':'t','dockerfile':'" + dockerfile + "'}").data();
    api.advance(60);

    assertThat(api.call("GET /v1/templates/t").data().get("status").asText()).isEqualTo(status);
  }
}
