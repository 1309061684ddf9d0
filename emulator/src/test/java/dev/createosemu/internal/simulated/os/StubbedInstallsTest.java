package dev.createosemu.internal.simulated.os;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.CommandStub;
import dev.createosemu.testing.Api;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StubbedInstallsTest {
  @AutoClose
  private final Api api = new Api(settings -> settings.strictCommands(true).strictTemplates(true));

  @BeforeEach
  void stubInstallers() {
    List.of("apt-get", "git", "npm", "python3")
        .forEach(name -> api.emulator().stub(CommandStub.of(name)));
    api.emulator().stub(CommandStub.of("apt-get").withArgs("install", "broken").exitsWith(100));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "apt-get install -y ffmpeg; ffmpeg -i a 2>/dev/null | head",
        "apt-get install -y ffmpeg=7.1; ffmpeg -version || true",
        "apt-get install -y ffmpeg; (exec ffmpeg) | head",
        "apt-get install -y ffmpeg; command -v ffmpeg || true",
        "apt-get install -y ffmpeg; hash ffmpeg || true",
        "npm i -g typescript@5; which tsc || true",
        "apt-get install -y sudo; sudo make | tail",
        "npm ci; node_modules/.bin/jest | tee log",
        "python3 -m pip install -r requirements.txt; pytest | tee log"
      })
  void programThatItMayHaveInstalledFailsTheCommand(String script) {
    assertIsReported(api.create(""), script);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ffmpeg -i a | head",
        "apt-get update; git add ffmpeg; ffmpeg -i a | head",
        "apt-get install broken; command -v broken || broken || true",
        "apt-get install -y ffmpeg; command -v java || which java || type java || true",
        "npm ci; nvidia-smi || sudo -n true || lsb_release -a || true",
        "apt-get install -y ffmpeg; java -version || true",
        "apt-get install -y ffmpeg; ./missing.sh || true"
      })
  void programThatWouldBeMissingAnywayIsLeftToTheScript(String script) {
    assertThat(api.create("").bash(script).get("exit_code").asInt()).isZero();
    assertThat(api.emulator().unemulated()).isEmpty();
  }

  @Test
  void installInATemplateCountsInItsSandboxes() {
    assertThat(build("apt-get install -y ffmpeg")).isEqualTo("ready");

    assertIsReported(api.create("'rootfs':'t'"), "ffmpeg -i a 2>/dev/null | head");
  }

  @ParameterizedTest
  @CsvSource({"docker, ready", "ffmpeg, failed"})
  void buildMayProbeForWhatNoInstallNamed(String program, String status) {
    assertThat(build("apt-get install -y ffmpeg; " + program + " --version || true"))
        .isEqualTo(status);
  }

  private String build(String step) {
    String dockerfile = "FROM nodeops/sandbox:debian\\nRUN " + step;
    api.call("POST /v1/templates", "{'name':'t','dockerfile':'" + dockerfile + "'}").data();
    api.advance(60);
    return api.call("GET /v1/templates/t").data().get("status").asText();
  }

  private static void assertIsReported(Api.Box box, String script) {
    var result = box.bash(script);

    assertThat(result.get("exit_code").asInt()).isEqualTo(127);
    assertThat(result.get("stderr").asText()).contains("strict_commands: not emulated");
  }
}
