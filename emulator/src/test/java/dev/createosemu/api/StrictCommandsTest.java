package dev.createosemu.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Wire;
import java.util.Base64;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StrictCommandsTest {
  @AutoClose private final Api api = new Api();
  private final Api.Box box = api.create();

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          python3 -V 2>/dev/null | head => python3 -V
          exec 2>&-; node x; true => node x
          nohup node server.js >/dev/null 2>&1 & => node server.js
          setsid node server.js >/dev/null 2>&1 </dev/null & disown => node server.js
          v=$(git describe 2>&-) || v=dev => git describe
          trap 'git gc 2>&-' EXIT => git gc
          { sleep 0; node x 2>&1; } | true => node x
          { head -c 65536 /dev/zero; node x 2>&1; } | head -c 1 => node x
          echo a | xargs git add 2>&-; true => git add a
          (git status >/dev/null 2>&1 &); wait; echo => git status
          ls --hyperlink 2>/dev/null; true => --hyperlink
          date -d 'noon-ish' 2>/dev/null; true => noon-ish
          history 2>/dev/null || true => history
          eval 'coproc cat' 2>/dev/null; true => coproc
          (exec 300>f) 2>/dev/null; true => descriptor 300
          (x=1; echo ${x@K}) 2>/dev/null; true => @K
          jq -n nosuch 2>/dev/null; true => nosuch
          curl -s ftp://a.test/ 2>&-; true => ftp
          curl -s https://a.test/x 2>&-; true => GET https://a.test/x
          """)
  void hiddenGapFailsTheExecByName(String script, String name) {
    JsonNode result = box.bash(script);

    assertThat(result.get("exit_code").asInt()).isEqualTo(127);
    assertThat(result.get("stderr").asText()).contains("strict_commands: not emulated:", name);
    assertThat(api.emulator().unemulated()).singleElement().asString().contains(name);
  }

  @Test
  void wordsThatOnlyLookLikeAGapAreNone() {
    JsonNode result = box.bash("ls 'not supported by the emulator'; nosuchprogram; exit 3");

    assertThat(result.get("exit_code").asInt()).isEqualTo(3);
    assertThat(api.emulator().unemulated()).isEmpty();
  }

  @Test
  void gapThatWasMetBeforeFailsOnlyTheExecsThatMeetItAgain() {
    box.bash("python3 2>&-; true");

    assertThat(box.bash("true").get("exit_code").asInt()).isZero();
    assertThat(box.bash("python3 2>&-; true").get("exit_code").asInt()).isEqualTo(127);
  }

  @Test
  void streamAndManagedProcessFailToo() {
    try (Wire stream = box.stream("python3 2>&-; true")) {
      assertThat(stream.reply().text()).contains("not emulated: python3", "\"exit_code\":127");
    }
    assertThat(box.get(box.spawn("python3 2>&-; true")).get("exit_code").asInt()).isEqualTo(127);
  }

  @Test
  void failureNamesTheWaysOn() {
    assertThat(box.bash("python3 list.py 2>/dev/null | head").get("stderr").asText())
        .contains("stub", "recording", "--runtime docker", "strict_commands to false");
  }

  @Test
  void commandThatNeverEndsNamesItsGapAtOnce() {
    String script = "while :; do node poll.js 2>&-; sleep 1; done";

    try (Wire stream = box.stream(script)) {
      assertThat(stream.nextFrame()).contains("not emulated: node poll.js");
    }
    String process = box.spawn(script);
    api.advance(10);
    box.call("DELETE " + process + "?grace_ms=0").data();
    assertThat(box.outputOf(process)).containsOnlyOnce("not emulated: node poll.js");
  }

  @Test
  void commandOnATerminalFailsToo() {
    String process = onTerminal("'cmd':'bash','args':['-c','python3 x 2>&- | head'],");

    assertThat(box.get(process).get("exit_code").asInt()).isEqualTo(127);
    assertThat(box.outputOf(process)).contains("not emulated: python3 x\r\n", "replay a recording");
  }

  @Test
  void interactiveShellShowsEachGapAndKeepsItsExitCode() {
    String process = onTerminal("");
    byte[] keys = "git gc 2>&-\ngit gc 2>&-\nexit 3\n".getBytes(UTF_8);
    String input = "{'data_base64':'" + Base64.getEncoder().encodeToString(keys) + "'}";

    box.call("POST " + process + "/input", input).data();

    assertThat(box.outputOf(process).lines())
        .filteredOn(line -> line.endsWith("not emulated: git gc"))
        .hasSize(2);
    assertThat(box.get(process).get("exit_code").asInt()).isEqualTo(3);
    assertThat(box.bash("true").get("exit_code").asInt()).isZero();
  }

  @Test
  void gapOfABackgroundJobFailsTheNextCommandOfItsSandboxOnce() {
    box.stdout("(sleep 5; node late.js) >/dev/null 2>&1 &");
    api.advance(5);

    assertThat(api.create().bash("true").get("exit_code").asInt()).isZero();
    assertNextCommandReports("node late.js");
  }

  @Test
  void gapAfterAManagedProcessHasExitedFailsTheNextCommand() {
    box.spawn("(sleep 5; node late.js) 2>&- &");
    api.advance(5);

    assertNextCommandReports("node late.js");
  }

  @ParameterizedTest
  @ValueSource(strings = {"pre-pause.d", "post-resume.d"})
  void gapOfAHookFailsTheNextCommand(String hooks) {
    box.stdout("cd /etc/createos/" + hooks + "; printf '#!/bin/sh\\ngit fetch' >a; chmod +x a");
    box.pause();
    box.resume();

    assertNextCommandReports("git fetch");
  }

  @Test
  void withoutTheSettingTheScriptDecides() {
    api.reset(settings -> settings.strictCommands(false));

    assertThat(api.create().stdout("python3 2>/dev/null | head")).isEmpty();
    assertThat(api.emulator().unemulated()).containsExactly("python3");
  }

  private void assertNextCommandReports(String gap) {
    JsonNode next = box.bash("true");
    assertThat(next.get("exit_code").asInt()).isEqualTo(127);
    assertThat(next.get("stderr").asText()).contains(gap + " (in a hook or a background job)");
    assertThat(box.bash("true").get("exit_code").asInt()).isZero();
  }

  private String onTerminal(String command) {
    JsonNode process = box.call("POST /processes", "{" + command + "'pty':{}}").data();
    return "/processes/" + process.get("process_id").asText();
  }
}
