package dev.createosemu.internal.control.stub;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.CommandStub;
import dev.createosemu.testing.Api;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A stubbed program is an executable file. Each sandbox here is older than its stubs. */
class StubFilesTest {
  @AutoClose private final Api api = new Api();
  private final Api.Box box = api.create("");

  @Test
  void namedStubIsAFileInUsrLocalBin() {
    stub("tool");

    assertThat(
            box.stdout(
                """
                test -x "$(command -v tool)" && which tool; ls /usr/local/bin | grep -x tool
                stat -c '%A %U %F' /usr/local/bin/tool; ls -l /usr/local/bin/tool | cut -c1-10
                readlink -e "$(which tool)"; /usr/local/bin/tool\
                """))
        .isEqualTo(
            """
            /usr/local/bin/tool
            tool
            -rwxr-xr-x root regular file
            -rwxr-xr-x
            /usr/local/bin/tool
            tool ran
            """);
  }

  @Test
  void stubOfAProgramOfTheImageAddsNoSecondFile() {
    String before = box.stdout("which -a make; ls /usr/local/bin");
    stub("make");

    assertThat(box.stdout("which -a make; ls /usr/local/bin")).isEqualTo(before);
    assertThat(box.stdout("ln -s $(which make) /tmp/m; /tmp/m")).isEqualTo("make ran\n");
  }

  @Test
  void stubWithAPathBringsItsDirectories() {
    stub("/opt/x/bin/tool");

    assertThat(box.stdout("find /opt/x; [ -x /opt/x/bin/tool ] && PATH=/opt/x/bin command -v tool"))
        .isEqualTo("/opt/x\n/opt/x/bin\n/opt/x/bin/tool\n/opt/x/bin/tool\n");
    assertThat(box.bash("tool").get("exit_code").asInt()).isEqualTo(127);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/opt/x/bin/tool",
        "PATH=/opt/x/bin; tool",
        "env PATH=/opt/x/bin tool",
        "cd /opt/x/bin && ../bin/tool",
        "ln -s /opt/x/bin/tool a; ln -s a b; ./b",
        "ln -s /opt/x current; current/bin/tool",
        "cp /opt/x/bin/tool copy; ./copy",
        "echo '#!/opt/x/bin/tool' >s; chmod +x s; ./s",
        "echo '#!/usr/bin/env tool' >s; chmod +x s; PATH=/opt/x/bin ./s",
        "echo 'echo stored' >/opt/x/bin/tool; chmod +x /opt/x/bin/tool; PATH=/opt/x/bin tool",
        "su nobody -s /bin/sh -c /opt/x/bin/tool"
      })
  void stubAnswersHoweverItsFileIsReached(String script) {
    stub("/opt/x/bin/tool");

    assertThat(box.stdout("cd /tmp; " + script)).isEqualTo("/opt/x/bin/tool ran\n");
  }

  @Test
  void pathOfAStubMayPassThroughALink() {
    stub("/bin/tool");

    assertThat(box.stdout("readlink -e /bin/tool; tool"))
        .isEqualTo("/usr/bin/tool\n/bin/tool ran\n");
  }

  @Test
  void stubOfALinkDoesNotAnswerForItsTarget() {
    stub("/tmp/alias");

    assertThat(box.stdout("ln -s /usr/bin/basename /tmp/alias; /tmp/alias; basename a/b"))
        .isEqualTo("/tmp/alias ran\nb\n");
  }

  @Test
  void relativeStubShowsOnlyToWhoeverNamesIt() {
    stub("build/app");

    assertThat(
            box.stdout(
                "cd /workspace; chmod +x build/app && ./build/app; [ -e build ] || echo absent;"
                    + " ls"))
        .isEqualTo("build/app ran\nabsent\n");
  }

  @Test
  void otherArgumentsAreNotEmulatedRatherThanNotFound() {
    api.emulator().stub(CommandStub.of("/opt/x/cat").withArgs("a"));

    assertThat(box.bash("/opt/x/cat b").get("stderr").asText()).startsWith("cat: not emulated");
  }

  @Test
  void clearingStubsLeavesOnlyWhatTheSandboxMade() {
    List.of("tool", "/opt/x/bin/tool", "/opt/y/bin/tool", "/opt/z/bin/tool").forEach(this::stub);
    box.stdout(
        "chmod +x /usr/local/bin/tool /opt/x/bin/tool; echo >/opt/y/bin/own; mkdir -p /opt/z");

    api.emulator().clearStubs();

    assertThat(box.stdout("find /opt/[xyz]; command -v tool || echo gone"))
        .isEqualTo("/opt/y\n/opt/y/bin\n/opt/y/bin/own\n/opt/z\ngone\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"cp own", "mv own", "ln own", "ln -s /tmp/own", "install own", "cat own >"})
  void installerCanPutARealFileInTheStubsPlace(String install) {
    stub("/opt/x/tool");

    assertThat(
            box.stdout(
                "set -e; cd /tmp; echo real >own; rm -r /opt/x; %s /opt/x/tool; cat /opt/x/tool"
                    .formatted(install)))
        .isEqualTo("real\n");
  }

  @Test
  void directoryOfAStubCanBeGivenToAUser() {
    stub("/opt/x/tool");

    assertThat(
            box.stdout(
                """
                try() { su nobody -s /bin/sh -c 'touch /opt/x/own' 2>/dev/null; echo $?; }
                try; chown -R nobody /opt/x; try\
                """))
        .isEqualTo("1\n0\n");
  }

  @ParameterizedTest
  @CsvSource({
    "tool; rm /usr/local/bin/tool; tool, 127",
    "rm /usr/local/bin/tool; ls /usr/local/bin | grep -x tool, 1",
    "rm -r /opt/x; /opt/x/cli, 127",
    "mv /opt/x/cli /tmp/cli; test -e /opt/x/cli, 1",
    "mv /opt/x/cli /tmp/cli; /tmp/cli, 0",
    "chmod -x /opt/x/cli; /opt/x/cli, 126",
    "chmod -x /opt/x/cli; chmod +x /opt/x/cli; /opt/x/cli, 0",
    "rm /opt/x/cli; tool; /opt/x/cli, 0",
    "rm /opt/x/cli; echo false >/opt/x/cli; chmod +x /opt/x/cli; /opt/x/cli, 0"
  })
  void stubAnswersOnlyWhileItsFileCanBeRun(String script, int exitCode) {
    List.of("tool", "/opt/x/cli").forEach(this::stub);

    assertThat(box.bash(script).get("exit_code").asInt()).isEqualTo(exitCode);
    assertThat(api.create("").stdout("/opt/x/cli")).isEqualTo("/opt/x/cli ran\n");
  }

  private void stub(String program) {
    api.emulator().stub(CommandStub.of(program).prints(program + " ran\n"));
  }
}
