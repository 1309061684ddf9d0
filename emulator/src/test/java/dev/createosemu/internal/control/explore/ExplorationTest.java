package dev.createosemu.internal.control.explore;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Reply;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ExplorationTest extends ExplorationFixture {
  private static final String CREATE_503 = "POST /v1/sandboxes #1: refused with 503";

  @Test
  void onlyAndExceptChooseByWholeWords() {
    assertThat(verdicts("{'only':['POST /v1/sandboxes','DELETE * #1: 502'],'except':['lost']}"))
        .containsExactly(
            Map.entry(CREATE_503, "passed"),
            Map.entry("POST /v1/sandboxes #1: 502 after the work", "failed"),
            Map.entry("DELETE /v1/sandboxes/{id} #1: 502 after the work", "passed"));
  }

  @Test
  void onlyThatMatchesNothingIsRefusedWithThePoints() {
    job();

    assertThat(start("{'only':['POST /v1/sandboxes #10']}").text())
        .contains("matches no point", CREATE_503);
  }

  @Test
  void runWithoutRequestsAndBadOptionsAreRefused() {
    assertThat(start("{}").text()).contains("nothing to explore");
    assertThat(start("{'depth':3}").text()).contains("depth must be 1 or 2");
    assertThat(start("{'max_runs':0}").text()).contains("the cap on runs");
    assertThat(start("{'exept':[]}").text()).contains("unknown key");
  }

  @Test
  void secondFaultStrikesTheRetryAndTheCleanUpButNotWhatWouldHaveComeAnyway() {
    Map<String, String> verdicts = verdicts("{'depth':2,'only':['" + CREATE_503 + "']}");

    assertThat(verdicts)
        .containsEntry(CREATE_503 + ", then POST /v1/sandboxes #2: refused with 503", "passed")
        .containsEntry(CREATE_503 + ", then POST /v1/sandboxes #2: 502 after the work", "failed")
        .containsEntry(
            CREATE_503 + ", then DELETE /v1/sandboxes/{id} #1: refused with 503", "failed");
    assertThat(verdicts.keySet()).noneMatch(name -> name.contains("GET"));
  }

  @Test
  void pairCanBeRunAloneAndOneThatNeverComesUpFails() {
    String pair = CREATE_503 + ", then POST /v1/sandboxes #2: refused with 503";

    assertThat(verdicts("{'depth':2,'only':['" + pair + "']}"))
        .containsExactly(Map.entry(CREATE_503, "passed"), Map.entry(pair, "passed"));
    assertThat(verdicts("{'depth':2,'only':['" + CREATE_503 + ", then PUT']}"))
        .containsExactly(Map.entry(CREATE_503, "failed"));
  }

  @Test
  void capSaysWhatItLeftOut() {
    Map<String, String> verdicts = verdicts("{'max_runs':1}");

    assertThat(verdicts).containsOnlyKeys(CREATE_503, "left out");
    assertThat(verdicts.get("left out"))
        .startsWith("The cap of 1 runs left out 10 points.")
        .contains("POST /v1/sandboxes #1: reply lost");
  }

  @Test
  void runThatNoFaultStruckIsSkippedAlsoIfItFailed() {
    job();
    JsonNode plan = start("{}").data().get("plan");
    api.emulator().reset();

    assertThat(step(plan, "{'outcome':'returned'}").get("verdict").asText()).isEqualTo("skipped");
    assertThat(step(plan, "{'outcome':'running'}").get("verdict").asText()).isEqualTo("running");
    JsonNode threw = step(plan, "{'outcome':'threw','message':'flaky'}");
    assertThat(threw.get("verdict").asText()).isEqualTo("skipped");
    assertThat(threw.get("message").asText()).contains("The test failed without it: flaky");
  }

  /** Creates a sandbox at the second try if need be, reads it and destroys it. */
  private void job() {
    for (int i = 0; i < 2; i++) {
      Reply created = api.tryCreate("");
      if (created.status() == 200) {
        Api.Box box = api.box(created.data().get("id").asText());
        box.call("GET");
        box.call("DELETE");
        return;
      }
    }
  }

  private Map<String, String> verdicts(String options) {
    api.emulator().reset();
    job();
    Map<String, String> verdicts = new LinkedHashMap<>();
    JsonNode step = start(options).data();
    while (!step.get("next").isNull()) {
      String name = step.at("/next/name").asText();
      api.emulator().reset();
      step.at("/next/faults").forEach(fault -> send("faults", fault, "{}").data());
      String outcome = "returned";
      try {
        job();
      } catch (RuntimeException lostReply) {
        outcome = "threw";
      }
      step = step(step.get("plan"), "{'outcome':'" + outcome + "'}");
      verdicts.put(name, step.get("verdict").asText());
    }
    if (!step.get("left_out").isNull()) {
      verdicts.put("left out", step.get("left_out").asText());
    }
    return verdicts;
  }

  private Reply start(String options) {
    return send("exploration", Reply.JSON.createObjectNode(), options);
  }

  private JsonNode step(JsonNode plan, String outcome) {
    return send("exploration", Reply.JSON.createObjectNode().set("plan", plan), outcome).data();
  }
}
