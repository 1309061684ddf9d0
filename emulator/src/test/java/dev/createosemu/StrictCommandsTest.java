package dev.createosemu;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Wire;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StrictCommandsTest {
  @AutoClose private final Api api = new Api(settings -> settings.strictCommands(true));
  private final Api.Box box = api.create();

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          python3 -V 2>/dev/null | head => python3 -V
          exec 2>&-; node x; true => node x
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
  void withoutTheSettingTheScriptDecides() {
    api.reset(settings -> settings);

    assertThat(api.create().stdout("python3 2>/dev/null | head")).isEmpty();
    assertThat(api.emulator().unemulated()).containsExactly("python3");
  }
}
