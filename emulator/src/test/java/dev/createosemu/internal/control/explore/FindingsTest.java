package dev.createosemu.internal.control.explore;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.Revision;
import dev.createosemu.SandboxSpec;
import dev.createosemu.testing.Api;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FindingsTest extends ExplorationFixture {
  private static final String CREATE_502 = "POST /v1/sandboxes #1: 502 after the work";

  @Test
  void leakShowsTheRequestsAndTheLineThatReproducesIt() {
    api.create().call("DELETE");
    JsonNode point = restartWith(CREATE_502);
    api.tryCreate("");
    Api.Box second = api.create();
    second.call("DELETE");

    JsonNode findings = findings(point, "{}");

    assertThat(findings.findValuesAsText("kind")).containsExactly("leak");
    assertThat(findings.at("/0/message").asText())
        .isEqualTo(
            """
            POST /v1/sandboxes #1: 502 after the work
            leak: 1 sandbox is left, where the clean run left none: %s (running)
            Requests round the fault:
            > #1 POST /v1/sandboxes -> 502
              #2 POST /v1/sandboxes -> 200
              #3 DELETE /v1/sandboxes/%s -> 200
            To reproduce it:
              emulator.inject(Fault.status(502).afterWork().on("POST", "/v1/sandboxes").times(1));
              POST /_emulator/faults {"status": 502, "after_work": true, "method": "POST", "path": "/v1/sandboxes", "times": 1}\
            """
                .formatted(
                    api.emulator().sandboxes().stream()
                        .filter(each -> !each.status().isEnded())
                        .findFirst()
                        .orElseThrow()
                        .id(),
                    second.id()));
  }

  @Test
  void whatExpiresWasArrangedOrIsLeftByTheCleanRunTooIsNoLeak() {
    api.create();
    JsonNode point = restartWith(CREATE_502);
    api.tryCreate("'timeout_minutes':5");
    api.create();
    api.emulator().add(SandboxSpec.running());

    assertThat(kinds(point, "{}")).isEmpty();
  }

  @Test
  void helperThatIsLeftDoesNotPassForTheSandboxThatWasToStay() {
    api.create("'name':'builder'").call("DELETE");
    api.create("'name':'server'");
    JsonNode point = restartWith(CREATE_502);
    api.tryCreate("'name':'builder'");

    assertThat(findings(point, "{}").at("/0/message").asText())
        .contains("leak: 1 sandbox is left that the clean run destroyed");
  }

  @Test
  void otherResourcesLeakToo() {
    api.reset(settings -> settings.revision(Revision.V2026_11));
    api.create().call("DELETE");
    JsonNode point = points().get(0);
    send("faults", point.get("fault"), "{}");
    api.tryCreate("");
    api.create("'timeout_minutes':5").call("POST /snapshots", "{'type':'disk'}").data();
    api.call("POST /v1/networks", "{'name':'n'}").data();
    api.call("POST /v1/templates", "{'name':'t','dockerfile':'FROM nodeops/sandbox:debian'}")
        .data();
    api.call(
            "POST /v1/disks",
            "{'name':'d','kind':'s3','config':{'bucket':'bucket','endpoint':'https://s3.example.com'},"
                + "'credentials':{'access_key':'a','secret_key':'s'}}")
        .data();

    assertThat(findings(point, "{}").toString())
        .contains("1 disk is", "1 network is", "1 snapshot is", "1 template is");
  }

  @Test
  void rechargeThatWasCarriedOutTwiceIsADuplicateButOneThatWasRefusedIsNot() {
    for (String how : new String[] {"502 after the work", "refused with 503"}) {
      api.emulator().reset();
      recharge(api.create(), 1);
      JsonNode point = restartWith("POST /v1/sandboxes/{id}/bandwidth/recharge #1: " + how);
      recharge(api.create(), 2);

      assertThat(kinds(point, "{}").contains("duplicate")).isEqualTo(how.startsWith("502"));
    }
  }

  @Test
  void rechargeThatIsRetriedWithAnotherAmountIsOneDuplicate() {
    recharge(api.create(), 1);
    JsonNode point =
        restartWith("POST /v1/sandboxes/{id}/bandwidth/recharge #1: 502 after the work");
    Api.Box box = api.create();
    recharge(box, 1);
    box.call("POST /bandwidth/recharge", "{'add_bytes':1001}").data();

    assertThat(kinds(point, "{}")).containsExactly("duplicate");
  }

  @Test
  void workThatIsDoneAgainInANewSandboxIsNoDuplicate() {
    Api.Box box = api.create();
    recharge(box, 2);
    box.status();
    JsonNode point = restartWith("GET /v1/sandboxes/{id} #1: sandbox vanished");
    box = api.create();
    recharge(box, 2);
    box.status();
    recharge(api.create(), 2);

    assertThat(kinds(point, "{}")).isEmpty();
  }

  @Test
  void commandThatRanTwiceCountsOnlyIfAskedFor() {
    api.create().stdout("true");
    JsonNode point = restartWith("POST /v1/sandboxes/{id}/exec #1: 502 after the work");
    Api.Box box = api.create();
    box.call("POST /exec", "{'cmd':'true'}");
    box.call("POST /exec", "{'cmd':'true'}");

    assertThat(kinds(point, "{}")).isEmpty();
    assertThat(kinds(point, "{'repeated_commands':true}")).containsExactly("duplicate");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Expected size: 1 but was: 2",
        "expected: <4> but was: <5>",
        "assert 3 == 2",
        "expected 3 to be 2"
      })
  void countCannotBeJudgedOnceTheTestHasLookedIntoTheEmulator(String message) {
    JsonNode point = afterARefusedCreate();
    String failed = "{'outcome':'assertion_failed','message':'%s'}";
    assertThat(kinds(point, failed.formatted(message))).containsExactly("wrong_result");

    api.call("GET /_emulator/sandboxes");

    assertThat(kinds(point, failed.formatted(message))).containsExactly("cannot_tell");
    assertThat(kinds(point, failed.formatted("expected: <0.93> but was: <>")))
        .containsExactly("wrong_result");
    assertThat(kinds(point, "{'outcome':'threw'}")).isEmpty();
  }

  @Test
  void countThroughTheApiCannotBeJudgedIfARetryMadeAnotherSandbox() {
    String failed = "{'outcome':'assertion_failed','message':'expected: <1> but was: <2>'}";
    api.create("'timeout_minutes':5");
    JsonNode point = restartWith(CREATE_502);
    api.tryCreate("'timeout_minutes':5");
    api.call("GET /v1/sandboxes");
    assertThat(kinds(point, failed)).containsExactly("wrong_result");

    api.create("'timeout_minutes':5");
    api.call("GET /v1/sandboxes");

    assertThat(kinds(point, failed)).containsExactly("cannot_tell");
  }

  @Test
  void pollsOfAnEndedSandboxAreAHangSoonAndOtherWaitsLate() {
    api.create().status();
    JsonNode point = restartWith("GET /v1/sandboxes/{id} #1: sandbox vanished");
    Api.Box box = api.create();
    String running = "{'outcome':'running','seconds':%s}";
    box.status();
    assertThat(kinds(point, running.formatted(29))).isEmpty();
    assertThat(kinds(point, running.formatted(30))).containsExactly("hang");
    box.status();
    box.status();
    assertThat(kinds(point, running.formatted(149))).isEmpty();
    assertThat(kinds(point, "{}")).isEmpty();

    for (int i = 0; i < 10; i++) {
      box.status();
    }

    assertThat(kinds(point, running.formatted(4))).isEmpty();
    assertThat(findings(point, running.formatted(5)).at("/0/message").asText())
        .contains("hang: the test did not end in 5 s; it sent GET /v1/sandboxes/{id} 13 times");
    assertThat(kinds(point, "{}")).containsExactly("hang");
    assertThat(kinds(point, "{'outcome':'threw'}")).isEmpty();
    assertThat(kinds(point, "{'outcome':'running','seconds':59,'hang_seconds':60}")).isEmpty();
  }

  @Test
  void pointThatNeverStruckIsNotReached() {
    api.create();

    assertThat(kinds(restartWith(CREATE_502), "{}")).containsExactly("not_reached");
  }

  @Test
  void pathThatNothingAnswersCannotBeJudged() {
    JsonNode point = afterARefusedCreate();
    api.create().call("POST /exec", "{'cmd':'python3'}");

    assertThat(kinds(point, "{}")).containsExactly("cannot_tell");
  }

  @Test
  void journalThatDroppedRequestsIsNoPass() {
    api.create();
    JsonNode point = points().get(0);
    api.reset(settings -> settings.journalRequests(1));
    send("faults", point.get("fault"), "{}");
    api.tryCreate("");
    api.create();

    assertThat(kinds(point, "{}")).containsExactly("cannot_tell");
  }

  @Test
  void bodyThatIsNoPointIsRefused() {
    JsonNode point = afterARefusedCreate();

    assertThat(send("findings", point, "{'fault':{'delay':1}}").text())
        .contains("send the point as it was listed");
    assertThat(send("findings", point, "{'outcom':'threw'}").text()).contains("unknown key");
    assertThat(api.call("POST /_emulator/findings", "{}").status()).isEqualTo(400);
  }

  private JsonNode afterARefusedCreate() {
    api.create().call("DELETE");
    JsonNode point = restartWith("POST /v1/sandboxes #1: refused with 503");
    api.tryCreate("");
    return point;
  }

  private static void recharge(Api.Box box, int times) {
    for (int i = 0; i < times; i++) {
      box.call("POST /bandwidth/recharge", "{'add_bytes':1000}");
    }
  }
}
