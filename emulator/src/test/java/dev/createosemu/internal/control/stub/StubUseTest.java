package dev.createosemu.internal.control.stub;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.CommandStub;
import dev.createosemu.Emulator;
import dev.createosemu.StubResponse;
import dev.createosemu.StubState;
import dev.createosemu.UrlStub;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Wire;
import java.time.Duration;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stubs that are counted, spent, nearly matched, or fatal. */
class StubUseTest {
  @AutoClose private final Api api = new Api();
  private final Emulator emulator = api.emulator();
  private final Api.Box box = api.create();

  @Test
  void commandFailsOnceAndThenSucceeds() {
    emulator.stub(CommandStub.of("npm").withArgs("install"));
    emulator.stub(UrlStub.of("https://a.test/*", StubResponse.ok("")).forMethod("GET"));
    emulator.stub(CommandStub.of("npm").exitsWith(1).times(1));

    assertThat(
            box.stdout("command -v npm >/dev/null; for i in 1 2 3; do npm install; echo $?; done"))
        .isEqualTo("1\n0\n0\n");
    assertThat(emulator.stubs())
        .containsExactly(
            new StubState("npm install", 2, true, ""),
            new StubState("GET https://a.test/*", 0, true, ""),
            new StubState("npm ..., times 1", 1, false, ""));
  }

  @Test
  void spentStubGivesWayToTheProgramItself() {
    emulator.stub(CommandStub.of("uname").prints("Plan9\n").times(2));

    assertThat(box.stdout("uname") + api.create().stdout("env uname; uname"))
        .isEqualTo("Plan9\nPlan9\nLinux\n");
  }

  @Test
  void urlFailsOnceAndThenSucceeds() {
    api.call("POST /_emulator/stubs/urls", "{'url':'https://a.test/*','body':'up'}").data();
    api.call("POST /_emulator/stubs/urls", "{'url':'*','status':503,'times':1}").data();

    assertThat(box.stdout("curl -fs https://a.test/x; echo $?; wget -qO- https://a.test/x"))
        .isEqualTo("22\nup");
    assertThat(emulator.stubs()).map(StubState::uses).containsExactly(1L, 1L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'args':['install'] | npm ci | npm install | argument 1 is "ci" where the stub has "install"
          'args':['install'] | npm install -D | npm install | argument 2 is "-D" where the stub has none
          'args':['run é'] | npm run é | npm "run é" | argument 1 is "run" where the stub has "run é"
          'args_starting_with':['run','x'] | npm run | npm run x ... | argument 2 is missing where the stub has "x"
          'args_matching':'^i' | npm ci | npm /^i/ | the stub's pattern is not found in "ci"
          'args':['ci'] | npx ci | npm ci | the program is "npx" where the stub has "npm"
          """)
  void errorShowsTheClosestStub(String matcher, String command, String stub, String difference) {
    api.call("POST /_emulator/stubs/commands", "{'program':'npm'," + matcher + "}").data();
    emulator.stub(CommandStub.of("npm").withArgs("publish", "--access", "public"));

    JsonNode result = box.bash(command);

    assertThat(result.get("exit_code").asInt()).isEqualTo(127);
    assertThat(result.get("stderr").asText())
        .endsWith("\nThe closest stub is `" + stub + "`, but " + difference + ".\n");
    assertThat(emulator.stubs())
        .map(StubState::nearMiss)
        .containsExactly(command + ": " + difference, "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          https://a.test/v1/* | https://a.test/v2/x | after "https://a.test/v" the URL has "2/x" where the stub has "1/*"
          https://a.test/x | https://a.test/x?y | after "https://a.test/x" the URL has "?y" where the stub has nothing
          https://a.test/ | https://b.test/ | after "https://" the URL has "b.test/" where the stub has "a.test/"
          https://*.test/*.zip | https://a.test/x.tar | after "https://a.test/" the URL does not end with ".zip"
          https://a.test/*/raw/* | https://a.test/x/y | the URL lacks "/raw/" after "https://a.test/"
          https://a.test/* | -d x https://a.test/ | the method is POST where the stub has GET
          """)
  void transferShowsTheClosestStub(String url, String args, String difference) {
    emulator.stub(UrlStub.of(url, StubResponse.ok("")).forMethod("GET"));

    assertThat(box.bash("curl -s " + args).get("stderr").asText())
        .endsWith("\nThe closest stub is `GET " + url + "`, but " + difference + ".\n");
    assertThat(emulator.stubs().get(0).nearMiss()).endsWith(": " + difference);
  }

  @Test
  void errorSaysThatAStubIsSpent() {
    emulator.stub(CommandStub.of("npm").times(1));
    emulator.stub(UrlStub.of("*", StubResponse.ok("")).times(2));

    assertThat(box.bash("npm; npm; for i in 1 2 3; do curl -s a.test; done").get("stderr").asText())
        .contains("spent after 1 use.", "spent after 2 uses.");
  }

  @Test
  void missIsKeptWhereTheErrorIsTheRealOne() {
    emulator.stub(CommandStub.of("cat").withArgs("/report"));
    emulator.stub(CommandStub.of("mytool2"));

    assertThat(box.bash("cat /reprot; mytool").get("stderr").asText()).doesNotContain("stub");
    assertThat(emulator.stubs())
        .map(StubState::nearMiss)
        .containsExactly(
            "cat /reprot: argument 1 is \"/reprot\" where the stub has \"/report\"",
            "mytool: the program is \"mytool\" where the stub has \"mytool2\"");
  }

  @Test
  void unrelatedStubIsNoNearMiss() {
    emulator.stub(CommandStub.of("cargo"));
    emulator.stub(UrlStub.of("https://files.example/*", StubResponse.ok("")));

    assertThat(box.bash("npm ci; curl https://a.test/").get("stderr").asText())
        .doesNotContain("closest");
    assertThat(emulator.stubs()).map(StubState::nearMiss).containsOnly("");
  }

  @Test
  void execLosesItsSandbox() {
    emulator.stub(CommandStub.of("job").prints("started\n").vanishes());

    assertThat(box.call("POST /exec", "{'cmd':'job'}"))
        .hasToString("500 {\"status\":\"error\",\"message\":\"internal error\",\"code\":500}");
    assertThat(box.status()).isEqualTo("destroyed");
  }

  @Test
  void streamHasWhatWasPrintedAndThenItsError() {
    emulator.stub(CommandStub.of("job").prints("started\n").vanishes());

    try (Wire wire = box.stream("job; echo after")) {
      assertThat(wire.reply().text().lines())
          .containsExactly(
              "{\"stdout\":\"started\\n\"}",
              "{\"error\":\"internal error\"}",
              "{\"exit_code\":-1}");
    }
  }

  @Test
  void sandboxVanishesWhenTheStepIsReached() {
    api.call(
            "POST /_emulator/stubs/commands",
            "{'program':'job','steps':[{'wait':10},{'vanish':true}]}")
        .data();
    box.spawn("job");

    api.advance(9);
    assertThat(box.status()).isEqualTo("running");
    api.advance(1);
    assertThat(box.status()).isEqualTo("destroyed");
  }

  @Test
  void vanishingFailsABuild() {
    emulator.stub(CommandStub.of("job").takes(Duration.ofSeconds(1)).vanishes());
    api.call(
            "POST /v1/templates",
            "{'name':'t','dockerfile':'FROM nodeops/sandbox:debian\\nRUN job'}")
        .data();

    api.advance(5);

    assertThat(api.call("GET /v1/templates/t").data().get("status").asText()).isEqualTo("failed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          commands | {'program':'a','args':null} | args is empty
          commands | {'program':'a','args_starting_with':null} | args_starting_with is empty
          commands | {'program':'a','args_matching':null} | args_matching is empty
          commands | {'program':'a','args_matching':''} | args_matching is empty
          commands | {'program':'a','times':null} | times is empty
          commands | {'program':'a','times':0} | times must be at least 1
          commands | {'program':'a','steps':[{'vanish':false}]} | steps[0].vanish must be true
          commands | {'program':'a','steps':[{'vanish':true},{'wait':1}]} | no step can follow
          commands | {'program':'a','steps':[{'vanish':true}],'exit_code':1} | never exits
          urls | {'url':'*','method':null} | method is empty
          urls | {'url':'*','times':null} | times is empty
          urls | {'url':'*','times':0} | times must be at least 1
          """)
  void stubThatMakesNoSenseIsRefused(String kind, String stub, String cause) {
    assertThat(api.call("POST /_emulator/stubs/" + kind, stub).text()).contains("\"fail\"", cause);
    assertThat(emulator.stubs()).isEmpty();
  }
}
