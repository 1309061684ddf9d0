package dev.createosemu.internal.http.control;

import static dev.createosemu.testing.NamedWorlds.at;
import static dev.createosemu.testing.NamedWorlds.end;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.AccountSettings;
import dev.createosemu.Budget;
import dev.createosemu.CommandStub;
import dev.createosemu.Emulator;
import dev.createosemu.Fault;
import dev.createosemu.SandboxRuntime;
import dev.createosemu.SandboxSpec;
import dev.createosemu.SaveState;
import dev.createosemu.Settings;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.OpenApi;
import dev.createosemu.testing.Reply;
import dev.createosemu.testing.Waits;
import dev.createosemu.testing.Wire;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorldsTest {
  private static final String NEW = "POST /_emulator/worlds";

  @AutoClose private final Api root = new Api();

  @Test
  void worldIsMadeListedAndEnded() {
    Reply made = root.with("Host", "localhost:4321").call(NEW);
    String name = made.data().get("name").asText();

    assertThat(made.data().get("base_url").asText())
        .isEqualTo("http://localhost:4321/_worlds/" + name);
    assertThat(root.call("GET /_emulator/worlds").data().findValuesAsText("name"))
        .containsExactly(name);
    Reply ended = root.call("DELETE /_emulator/worlds/" + name);
    assertThat(ended.data().get("failure").isNull()).isTrue();
    assertThat(OpenApi.violations(NEW, made)).isEmpty();
    assertThat(OpenApi.violations("DELETE /_emulator/worlds/" + name, ended)).isEmpty();

    assertThat(root.call("GET /_emulator/worlds").data()).isEmpty();
    assertThat(root.call("DELETE /_emulator/worlds/" + name).status()).isEqualTo(404);
    assertThat(root.call("GET /_worlds/" + name + "/v1/sandboxes").toString())
        .startsWith("404")
        .contains("there is no world", name);
  }

  @Test
  void worldsHaveTheirOwnSandboxesStubsFaultsClockAndJournal() {
    Api one = world();
    Api other = world();
    one.emulator().stub(CommandStub.of("git").prints("one"));
    assertThat(one.create().stdout("git")).isEqualTo("one");
    one.emulator().inject(Fault.status(503));
    one.advance(60);

    for (Api untouched : new Api[] {other, root}) {
      assertThat(untouched.emulator().journal().requests()).isEmpty();
      assertThat(untouched.emulator().sandboxes()).isEmpty();
      assertThat(untouched.emulator().clock().now()).isEqualTo(Api.START);
      assertThat(untouched.create().bash("git").get("exit_code").asInt()).isEqualTo(127);
    }
    assertThat(one.call("GET /v1/sandboxes").status()).isEqualTo(503);
    assertThat(one.emulator().journal().requests().get(0).path()).isEqualTo("/v1/sandboxes");
  }

  @Test
  void sameSeedGivesTheSameIdsButAnotherKey() {
    Api one = world();
    Api other = world();

    assertThat(one.create().id()).isEqualTo(other.create().id()).isEqualTo(root.create().id());
    assertThat(one.emulator().apiKey()).isNotEqualTo(other.emulator().apiKey());
  }

  @Test
  void bodyLiesOverTheServersConfig() {
    try (Api server = new Api(it -> it.commandStubs(CommandStub.of("git").prints("stubbed")))) {
      Api world = at(server.call(NEW, "{'seed':5}").data());

      assertThat(world.emulator().seed()).isEqualTo(5);
      assertThat(world.create().stdout("git")).isEqualTo("stubbed");
    }
  }

  @ParameterizedTest
  @CsvSource({"X-Api-Key,''", "X-Auth-Token,''", "Authorization,'Bearer '"})
  void keyIsRefusedElsewhereWithTheRightUrl(String header, String scheme) {
    Emulator own = world().emulator();

    for (Api elsewhere : new Api[] {root, world()}) {
      Api stray = elsewhere.as(null).with(header, scheme + own.apiKey());
      for (String call :
          new String[] {"GET /v1/sandboxes", "GET /v1/shapes", "POST /_emulator/reset"}) {
        assertThat(stray.call(call).toString())
            .startsWith("401")
            .contains("belongs to the world at " + own.baseUri() + ",")
            .doesNotContain(own.apiKey());
      }
      assertThatIllegalArgumentException()
          .isThrownBy(() -> elsewhere.emulator().account(own.apiKey()).userId());
    }
  }

  @Test
  void keyOfAnEndedWorldIsStillRefused() {
    Emulator ended = world().emulator();
    String key = ended.apiKey();
    ended.close();

    assertThat(root.as(key).call("GET /v1/sandboxes").toString())
        .startsWith("401")
        .contains("there is no world");
  }

  @Test
  void keyStandsForTheFirstListedAccountAndCannotBeGuessedFromTheName() {
    try (Api server =
        new Api(
            it ->
                it.accounts(AccountSettings.of("first"), AccountSettings.of("second"))
                    .sandboxes(SandboxSpec.running().withName("arranged")))) {
      Api world = at(server.call(NEW).data());
      String key = world.emulator().apiKey();

      assertThat(world.call("GET /v1/sandboxes").text()).contains("arranged");
      assertThat(world.as("second").call("GET /v1/sandboxes").data().toString())
          .doesNotContain("arranged");
      assertThat(
              world.as(key.replaceFirst(".{32}$", "0".repeat(32))).call("GET /v1/sandboxes").text())
          .contains("invalid api key");
      assertThat(server.as(key).call("GET /v1/sandboxes").text()).contains("belongs to the world");
    }
  }

  @Test
  void accessTokenOpensNoTwinInAWorldOfTheSameSeed() {
    Api own = world();
    Api.Box box = own.create();
    String token = tokenOf(box);

    assertThat(own.as(token).call(box.route("GET")).status()).isEqualTo(200);
    for (Api elsewhere : new Api[] {root, world()}) {
      tokenOf(elsewhere.create());
      assertThat(elsewhere.as(token).call(box.route("GET")).toString())
          .startsWith("401")
          .contains("belongs to the world at " + own.emulator().baseUri());
    }
  }

  @Test
  void worldsFromOneSaveStartAlikeAndThenPart() {
    Api source = world();
    Api.Box box = source.create();
    box.stdout("echo saved > /note");
    String token = tokenOf(box);
    source.emulator().save("base");
    Api one = at(source.call(NEW, "{'from':'base'}").data());
    Api other = of(source.emulator().newWorld("base"));
    source.emulator().deleteSave("base");

    one.box(box.id()).stdout("echo changed > /note");
    assertThat(other.box(box.id()).stdout("cat /note")).isEqualTo("saved\n");
    assertThat(other.as(token).call(box.route("GET")).status()).isEqualTo(200);
    assertThat(other.as(one.emulator().apiKey()).call(box.route("GET")).status()).isEqualTo(401);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "|{'from':'none'}|404|none",
        "|{'from':'base','seed':1}|400|from cannot be combined with \\\"seed",
        "|{'from':null}|400|from must be text",
        "|{'files':[{'name':'a.yaml'}]}|400|files[0].content is required",
        "|{'recording':{'version':2,'recording':{}}}|400|send the file as the body",
        "?record|{}|400|record must be true or false",
        "?record=yes|{}|400|record must be true or false",
        "?from_defaults=on|{}|400|from_defaults must be true or false",
        "|{'sede':1}|400|sede",
        "|{'sandboxes':[{'shape':'none'}]}|400|unknown shape",
        "?record=true|{}|400|--runtime docker",
        "?record=true|{'from':'base'}|400|cannot record"
      })
  void badRequestMakesNoWorld(String query, String body, String status, String cause) {
    root.emulator().save("base");

    assertThat(root.call(NEW + (query == null ? "" : query), body).toString())
        .startsWith(status)
        .contains(cause);
    assertThat(root.call("GET /_emulator/worlds").data()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'runtime':'docker'",
        "'internet':true",
        "'forward':{'a.test:1':'127.0.0.1:1'}",
        "'record':'never-written.json'",
        "'guest_image':'other'",
        "'ca_certificates':['pom.xml']",
        "'worlds':{'max':9999}"
      })
  void noRequestReachesBeyondTheJvm(String setting) {
    String body = "{" + setting + "}";
    Api world = world();

    for (Reply reply :
        new Reply[] {
          root.call(NEW, body),
          root.call(NEW + "?from_defaults=true", body),
          world.call(NEW, body),
          world.call("POST /_emulator/reset", body)
        }) {
      assertThat(reply.toString()).startsWith("400").contains("only at start-up");
    }
  }

  @Test
  void javaCannotGiveAWorldAnotherRuntimeEither() {
    Settings docker = Settings.builder().runtime(SandboxRuntime.DOCKER).build();

    assertThatIllegalArgumentException()
        .isThrownBy(() -> root.emulator().newWorld(docker))
        .withMessageContaining("only at start-up");
    assertThatIllegalArgumentException().isThrownBy(() -> world().emulator().reset(docker));
  }

  @Test
  void sharedBudgetCanBeLoweredButNotRaised() {
    try (Api server = new Api(it -> it.budget(Budget.STORED_BYTES, 1 << 20))) {
      String more = "{'budgets':{'stored_bytes':'2MiB'}}";
      Api world = at(server.call(NEW, "{'budgets':{'stored_bytes':'64KiB'}}").data());

      assertThat(server.call(NEW, more).text()).contains("budgets.stored_bytes is shared");
      assertThat(world.call("POST /_emulator/reset", more).status()).isEqualTo(400);
      assertThat(world.create().bash("seq 30000 > /f").toString()).contains("stored_bytes");
      Api ofDefaults = of(server.emulator().newWorld(Api.manual().build()));
      assertThat(ofDefaults.create().bash("seq 300000 > /f").toString()).contains("stored_bytes");
    }
  }

  @Test
  void resetAndSavesAreEachWorldsOwn() {
    Api world = at(root.call(NEW, "{'seed':5}").data());
    Api.Box kept = world.create();
    world.emulator().save("own");

    root.emulator().reset();
    assertThat(kept.status()).isEqualTo("running");
    assertThat(root.emulator().saves()).isEmpty();

    Api.Box atRoot = root.create();
    world.emulator().reset();
    assertThat(world.emulator().seed()).isEqualTo(5);
    assertThat(kept.call("GET").status()).isEqualTo(404);
    assertThat(atRoot.status()).isEqualTo("running");
    assertThat(world.emulator().saves()).extracting(SaveState::name).containsExactly("own");
    world.emulator().restore("own");
    assertThat(kept.status()).isEqualTo("running");
  }

  @Test
  void capRefusesUntilOneEnds() {
    try (Api server = new Api(it -> it.maxWorlds(1))) {
      Emulator first = server.emulator().newWorld();

      assertThat(server.call(NEW).toString()).startsWith("429").contains("worlds.max");
      assertThatIllegalStateException().isThrownBy(server.emulator()::newWorld);
      first.close();
      assertThat(server.call(NEW).status()).isEqualTo(200);
    }
  }

  @Test
  void endOfAWorldEndsItsOpenRequests() {
    Api world = world();
    Api.Box box = world.create();
    try (Wire waiting = box.start("POST /exec", "touch /began; sleep 999")) {
      Waits.eventually(() -> box.call("GET /files?path=/began").status() == 200);
      world.emulator().close();

      assertThat(waiting.status()).isEqualTo(503);
    }
  }

  @Test
  void remoteControlEndsOnlyTheWorldThatItMade() {
    Emulator made = Emulator.connect(root.emulator().baseUri()).newWorld();
    Emulator.connect(made.baseUri()).close();
    assertThat(made.seed()).isEqualTo(1);

    made.close();
    made.close();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Emulator.connect(made.baseUri()))
        .withMessageContaining("there is no world");
  }

  @Test
  void serversEndIsThatOfItsWorlds() {
    Emulator world = root.emulator().newWorld();
    root.close();

    assertThatIllegalStateException().isThrownBy(world::sandboxes);
    assertThatIllegalStateException().isThrownBy(root.emulator()::newWorld);
  }

  @Test
  void endTellsOfAGapThatNobodySawAndReports() {
    JsonNode made = root.call(NEW).data();
    Api world = at(made);
    world.create().stdout("(sleep 1; git status) &>/dev/null &");
    assertThat(world.call("GET /_emulator/report").data().get("failure").isNull()).isTrue();
    world.advance(2);

    JsonNode before = world.call("GET /_emulator/report").data();
    JsonNode end = end(root, made);
    assertThat(end.get("failure").asText()).contains("a background job", "git");
    assertThat(before.get("failure")).isEqualTo(end.get("failure"));
    assertThat(end.get("report").asText())
        .contains("seed was 1", "POST /v1/sandboxes", "in need of a stub")
        .doesNotContain(made.get("api_key").asText());
  }

  @Test
  void leaksAreWhatRequestsLeftBehind() {
    root.emulator().add(SandboxSpec.running().withName("arranged"));
    assertThat(root.call("GET /_emulator/leaks").data())
        .hasToString("{\"leaks\":[],\"message\":null}");

    Api.Box box = root.create();
    JsonNode found = root.call("GET /_emulator/leaks").data();
    assertThat(found.get("leaks").findValuesAsText("id")).containsExactly(box.id());
    assertThat(found.get("message").asText()).contains("1 leaked", box.id(), "POST /v1/sandboxes");
  }

  private Api world() {
    return of(root.emulator().newWorld());
  }

  private static Api of(Emulator world) {
    return new Api(world).as(world.apiKey());
  }

  private static String tokenOf(Api.Box box) {
    return box.call("POST /access-token").data().get("token").asText();
  }
}
