package dev.createosemu.internal.control.stub;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.CommandRun;
import dev.createosemu.CommandRun.Answer;
import dev.createosemu.CommandStub;
import dev.createosemu.Emulator;
import dev.createosemu.StubResponse;
import dev.createosemu.UrlStub;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Wire;
import java.time.Duration;
import java.util.Locale;
import java.util.OptionalInt;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class StubTest {
  @AutoClose private final Api api = new Api();
  private final Emulator emulator = api.emulator();
  private final Api.Box box = api.create("'envs':{'STAGE':'test'},'ingress_enabled':true");

  @Test
  void programOfTheImageFailsUntilItIsStubbed() {
    JsonNode unstubbed = box.bash("git status");
    emulator.stub(CommandStub.of("git").withArgs("status").prints("clean\n"));

    assertThat(unstubbed.get("exit_code").asInt()).isEqualTo(127);
    assertThat(unstubbed.get("stderr").asText()).contains("git: not emulated", "stub");
    assertThat(box.stdout("/usr/bin/git status | tr a-z A-Z")).isEqualTo("CLEAN\n");
    assertThat(box.bash("git status -s").get("exit_code").asInt()).isEqualTo(127);
  }

  @Test
  void stubThatCouldNotDoWhatItSaysIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> api.emulator().stub(CommandStub.of("cd")))
        .withMessageContaining("built into the shell");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CommandStub.of("a").runs(call -> 0).exitsWith(3))
        .withMessageContaining("exitsWith");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> UrlStub.of("*", StubResponse.ok("")).forMethod("GTE"))
        .withMessageContaining("GET");
    assertThatNullPointerException().isThrownBy(() -> CommandStub.of("a").prints(null));
  }

  @Test
  void newestMatchingStubAnswersUntilStubsAreCleared() {
    emulator.stub(CommandStub.of("tool").prints("any "));
    emulator.stub(CommandStub.of("tool").withArgsStartingWith("a").prints("prefix "));
    emulator.stub(CommandStub.of("tool").withArgsMatching("-v\\d+$").prints("regex "));

    assertThat(box.stdout("tool; tool a b; tool a -v12; command -v tool"))
        .isEqualTo("any prefix regex /usr/local/bin/tool\n");
    emulator.clearStubs();
    assertThat(box.bash("tool").get("stderr").asText()).contains("command not found");
  }

  @Test
  void stubAnswersForTheInterpreterOfAScript() {
    emulator.stub(CommandStub.of("python3").withArgs("./job.py", "x").prints("ran\n"));
    box.upload("/job.py", "#!/usr/bin/env python3\n");

    assertThat(box.stdout("chmod +x job.py; ./job.py x")).isEqualTo("ran\n");
  }

  @Test
  void stepsHappenInOrderOnTheClock() {
    emulator.stub(
        CommandStub.of("npm")
            .prints("resolving\n")
            .uses(0.5, 300L << 20)
            .transfers(1000, 5000)
            .takes(Duration.ofSeconds(4))
            .writesFile("node_modules/.ready", "yes")
            .printsError("1 warning\n")
            .exitsWith(3));

    try (Wire stream = box.stream("cd /workspace && npm install")) {
      assertThat(stream.nextFrame()).isEqualTo("{\"stdout\":\"resolving\\n\"}");
      assertThat(box.get("/metrics").get("cpu_pct").asDouble()).isBetween(50.0, 51.0);
      assertThat(box.get("/metrics").get("memory_bytes").asLong()).isGreaterThan(300L << 20);
      assertThat(box.get("/bandwidth").get("ingress_bytes").asLong()).isEqualTo(5000);
      api.advance(4);
      assertThat(stream.reply().text())
          .isEqualTo("{\"stderr\":\"1 warning\\n\"}\n{\"exit_code\":3}\n");
    }
    assertThat(box.stdout("cat /workspace/node_modules/.ready")).isEqualTo("yes");
  }

  @Test
  void stubFailsWhenTheSandboxRefusesWhatItDeclares() {
    emulator.stub(CommandStub.of("build").writesFile("/etc/hostname/out", "x"));

    JsonNode result = box.bash("build");

    assertThat(result.get("exit_code").asInt()).isEqualTo(1);
    assertThat(result.get("stderr").asText()).startsWith("build: ");
  }

  @Test
  void stubServesAPortUntilItIsKilled() {
    emulator.stub(CommandStub.of("node").serves(3000, StubResponse.of(201).withBody("made")));
    String url = "GET /_ingress/" + box.id().substring(3) + "-3000/any";

    box.stdout("nohup node server.js >/dev/null 2>&1 &");
    assertThat(api.call(url)).hasToString("201 made");
    box.stdout("pkill node");
    assertThat(api.call(url).status()).isEqualTo(502);
  }

  @Test
  void lambdaHasTheGuestsStdinEnvironmentAndFiles() {
    emulator.stub(
        CommandStub.of("shout")
            .runs(
                call -> {
                  String in = new String(call.stdin().readAllBytes(), UTF_8);
                  call.writeFile("out/copy", call.readFile(call.args().get(0)));
                  call.stdout().print(in.toUpperCase(Locale.ROOT) + call.env().get("STAGE"));
                  return 4;
                }));

    assertThat(box.stdout("cd /tmp; echo kept > in; echo é | shout in; echo \" $?\"; cat out/copy"))
        .isEqualTo("É\ntest 4\nkept\n");
  }

  @Test
  void lambdaThatThrowsOrCallsTheEmulatorFailsItsCommandOnly() {
    emulator.stub(
        CommandStub.of("reenter").runs(call -> emulator.sandbox("any").commands().size()));

    JsonNode result = box.bash("reenter; echo $?");

    assertThat(result.get("stdout").asText()).isEqualTo("70\n");
    assertThat(result.get("stderr").asText()).contains("a stub cannot call the emulator");
  }

  @Test
  void everyProgramIsRecordedAndOutlivesTheSandbox() {
    emulator.stub(CommandStub.of("make").exitsWith(2));
    box.upload("/s.sh", "#!/bin/sh\nexit 5\n");
    box.bash("chmod +x s.sh; make all; ./s.sh; node; nope; exit 1");
    box.call("DELETE");
    api.advance(1);

    assertThat(emulator.sandbox(box.id()).commands())
        .extracting(CommandRun::program, CommandRun::answer, CommandRun::exitCode)
        .containsExactly(
            tuple("bash", Answer.BUILT_IN, OptionalInt.of(1)),
            tuple("chmod", Answer.BUILT_IN, OptionalInt.of(0)),
            tuple("make", Answer.STUB, OptionalInt.of(2)),
            tuple("./s.sh", Answer.SCRIPT, OptionalInt.of(5)),
            tuple("node", Answer.NOT_EMULATED, OptionalInt.of(127)),
            tuple("nope", Answer.NOT_FOUND, OptionalInt.empty()));
  }

  @Test
  void controlApiRegistersTheSameStubs() {
    api.call(
            "POST /_emulator/stubs/commands",
            """
            {'program':'pip','args_starting_with':['install'],'exit_code':1,
             'steps':[{'stdout':'ok'},{'file':{'path':'/a/b','content_base64':'AP8='}}]}\
            """)
        .data();
    api.call("POST /_emulator/stubs/urls", "{'url':'https://files.example/*','size':'1KiB'}")
        .data();

    assertThat(
            box.stdout(
                "pip install x; echo $?; wc -c </a/b; curl -s https://files.example/x | wc -c"))
        .isEqualTo("ok1\n2\n1024\n");
    assertThat(
            api.call("GET /_emulator/sandboxes/" + box.id() + "/commands").data().get(1).toString())
        .contains("\"program\":\"pip\"", "\"args\":[\"install\",\"x\"]", "\"answer\":\"stub\"");
  }

  @Test
  void badStubIsRefusedAtOnce() {
    CommandStub server = CommandStub.of("node").serves(80, StubResponse.ok(""));

    assertThatIllegalArgumentException().isThrownBy(() -> CommandStub.of("npm install"));
    assertThatIllegalArgumentException().isThrownBy(() -> server.prints("never"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> StubResponse.ok("").withHeader("A", "b\r\nC: d"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> emulator.stub(CommandStub.of("x").withArgsMatching("(")))
        .withMessageContaining("args_matching");
  }
}
