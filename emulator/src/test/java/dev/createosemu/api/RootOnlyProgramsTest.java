package dev.createosemu.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.CommandStub;
import dev.createosemu.testing.Api;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The runtimes of {@code devbox:1} are links into {@code /root}. */
class RootOnlyProgramsTest {
  @AutoClose private final Api api = new Api();
  private final Api.Box box = api.create();

  @ParameterizedTest
  @ValueSource(strings = {"node", "npm", "python", "pip", "bun", "go", "cargo", "claude", "agent"})
  void onlyRootCanRunItEvenIfItIsStubbed(String program) {
    stub(program);

    assertThat(box.stdout(program + "; readlink /usr/local/bin/" + program))
        .startsWith("ran\n/root/.");
    assertThat(box.stdout("su ubuntu -c " + program + " 2>&1; echo $?"))
        .endsWith(program + ": command not found\n127\n");
    assertThat(api.emulator().unemulated()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "node, su ubuntu -c /usr/local/bin/node",
    "/usr/local/bin/node, su ubuntu -c /usr/local/bin/node",
    "node, runuser -u ubuntu -- node",
    "node, su ubuntu -c 'env node'",
    "node, echo '#!/usr/bin/env node' >/a; chmod +x /a; su ubuntu -c /a",
    "python3, echo '#!/usr/local/bin/python3' >/a; chmod +x /a; su ubuntu -c /a",
    "/root/bin/tool, su ubuntu -c /root/bin/tool"
  })
  void everyWayToItIsDenied(String program, String script) {
    stub(program);

    assertThat(box.stdout("{ " + script + "; } 2>&1; echo $?"))
        .contains("Permission denied")
        .endsWith("\n126\n");
  }

  @Test
  void otherUsersGetTheSystemsPythonWhichTheStubOfRootsIsNot() {
    stub("python3");

    JsonNode result = box.bash("su ubuntu -c 'python3 job.py'");

    assertThat(result.get("exit_code").asInt()).isEqualTo(127);
    assertThat(result.get("stdout").asText()).isEmpty();
    assertThat(result.get("stderr").asText()).contains("another program: /usr/bin/python3");

    stub("/usr/bin/python3");
    assertThat(box.stdout("su ubuntu -c 'python3 job.py'")).isEqualTo("ran\n");
  }

  @Test
  void openingRootsHomeOrCopyingTheProgramLetsOthersRunIt() {
    stub("node");

    assertThat(box.stdout("cp /usr/local/bin/node /tmp; su ubuntu -c /tmp/node"))
        .isEqualTo("ran\n");
    assertThat(box.stdout("chmod o+x /root; su ubuntu -c node")).isEqualTo("ran\n");
  }

  @ParameterizedTest
  @CsvSource({"desktop:1, node", "desktop:1, python3", "devbox:1, git", "devbox:1, own-tool"})
  void programsOutsideRootsHomeAreForAll(String image, String program) {
    stub(program);

    assertThat(api.create("'rootfs':'" + image + "'").stdout("su ubuntu -c " + program))
        .isEqualTo("ran\n");
  }

  private void stub(String program) {
    api.emulator().stub(CommandStub.of(program).prints("ran\n"));
  }
}
