package dev.createosemu.internal.control.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.Fault;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Reply;
import dev.createosemu.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FailurePointsTest extends ExplorationFixture {
  @Test
  void eachRequestHasWhatTheServiceCouldDoToIt() {
    Api.Box box = api.create();
    box.call("POST /exec?stream=true", "{'cmd':'echo','args':['hi']}");
    api.call("GET /healthz");
    api.call("GET /v1/nothing");

    assertThat(names())
        .containsExactly(
            "POST /v1/sandboxes #1: refused with 503",
            "POST /v1/sandboxes #1: reply lost",
            "POST /v1/sandboxes #1: 502 after the work",
            "POST /v1/sandboxes/{id}/exec #1: refused with 503",
            "POST /v1/sandboxes/{id}/exec #1: reply lost",
            "POST /v1/sandboxes/{id}/exec #1: 502 after the work",
            "POST /v1/sandboxes/{id}/exec #1: sandbox vanished",
            "POST /v1/sandboxes/{id}/exec #1: stream cut",
            "POST /v1/sandboxes/{id}/exec #1: stream cut midway",
            "POST /v1/sandboxes/{id}/exec #1: stream failed",
            "GET /healthz #1: reply lost");
    assertThat(points().at("/0/fault"))
        .isEqualTo(
            Reply.parse(
                """
                {"status": 503, "retry_after": 0, "method": "POST", "path": "/v1/sandboxes", "times": 1}\
                """));
    points().forEach(point -> send("faults", point.get("fault"), "{}").data());
  }

  @Test
  void repeatedPollsAreOnePointAndTheNextWaitIsTheSecond() {
    Api.Box box = api.create();
    Api.Box other = api.create();
    box.call("POST /pause");
    box.status();
    other.upload("/tmp/a", "beside the polls");
    box.status();
    box.status();
    box.call("POST /resume");
    box.status();

    assertThat(names())
        .filteredOn(name -> name.startsWith("GET") && name.endsWith("lost"))
        .containsExactly(
            "GET /v1/sandboxes/{id} #1: reply lost", "GET /v1/sandboxes/{id} #2: reply lost");
    assertThat(names())
        .contains("pause #1: failed", "resume #1: failed")
        .doesNotContain("POST /v1/sandboxes/{id}/resume #1: sandbox vanished");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 7})
  void faultStrikesItsWaitHoweverOftenAnEarlierOnePolled(int polls) {
    pauseAndResume(3).status();
    var point = restartWith("GET /v1/sandboxes/{id} #2: refused with 503");

    Api.Box box = pauseAndResume(polls);

    assertThat(box.call("GET").status()).isEqualTo(503);
    assertThat(kinds(point, "{}")).isEmpty();
    assertThat(findings(point, "{'outcome':'timed_out'}").at("/0/java").asText())
        .endsWith(".skip(1).countingPollsOnce().times(1));");
  }

  @Test
  void retryOfAPollThatWasStruckCanBeStruckToo() {
    api.create().status();
    restartWith("GET /v1/sandboxes/{id} #1: refused with 503");
    Api.Box box = api.create();
    box.call("GET");
    box.status();

    restartWith("GET /v1/sandboxes/{id} #2: 502 after the work");
    api.emulator().inject(Fault.status(503).forMethod("GET").times(1));
    box = api.create();

    assertThat(box.call("GET").status()).isEqualTo(503);
    assertThat(box.call("GET").status()).isEqualTo(502);
  }

  @Test
  void saveInTheMiddleOfAWaitKeepsWhatWasPolled() {
    api.emulator().inject(Fault.status(503).forMethod("GET").skip(1).countingPollsOnce());
    Api.Box box = api.create();
    box.status();
    api.emulator().save("waiting");
    api.emulator().restore("waiting");

    assertThat(box.call("GET").status()).isEqualTo(200);
    assertThat(api.call("GET /v1/whoami").status()).isEqualTo(503);
  }

  @Test
  void faultOfAStreamSkipsOnlyStreams() {
    Api.Box box = api.create();
    box.stdout("true");
    box.call("POST /exec?stream=true", "{'cmd':'true'}");

    assertThat(restartWith("POST /v1/sandboxes/{id}/exec #2: stream cut").get("fault").has("skip"))
        .isFalse();
  }

  @Test
  void faultSkipsTheRequestsOfOtherRoutesThatItsPathMatches() {
    Api.Box box = api.create();
    box.call("GET /computer/windows/current");
    box.call("GET /computer/windows/1");

    var point = restartWith("GET /v1/sandboxes/{id}/computer/windows/{window} #1: reply lost");

    assertThat(point.at("/fault/skip").asInt()).isEqualTo(1);
  }

  @Test
  void streamThatWaitsForItsClientIsNotWaitedOut() {
    Api.Box box = api.create();
    String process = box.spawn("read line");
    try (Wire connection = api.open(box.route("GET " + process + "/connect"))) {
      connection.status();
      box.call("POST " + process + "/stdin/close", "null").data();
      connection.readThrough("\"exit\"");
    }

    assertThat(names())
        .filteredOn(name -> name.contains("/connect"))
        .anyMatch(name -> name.endsWith("connection reset"))
        .noneMatch(name -> name.endsWith("reply lost") || name.endsWith("after the work"));
  }

  @Test
  void publicUrlsHavePointsThatCanBeInjected() {
    Api.Box box = api.create("'ingress_enabled':true");
    String visit = "GET /_ingress/" + box.id().substring(3) + "-8080/health";
    api.call(visit);

    var point = restartWith("GET /_ingress/** #1: sandbox vanished");
    box = api.create("'ingress_enabled':true");
    api.call("GET /_ingress/" + box.id().substring(3) + "-8080/health");

    assertThat(box.status()).isEqualTo("destroyed");
    assertThat(kinds(point, "{}")).isEmpty();
  }

  @Test
  void requestThatTheTestsOwnFaultStruckIsNoPoint() {
    api.emulator().inject(Fault.status(503).times(1));
    api.tryCreate("");
    api.create();

    assertThat(names()).allMatch(name -> name.startsWith("POST /v1/sandboxes #2: ")).hasSize(3);
    assertThat(points().at("/0/fault/skip").asInt()).isEqualTo(1);
  }

  @Test
  void requestsOfTheSetUpAndOfASaveAreNoPoints() {
    api.create();
    api.emulator().save("ready");
    api.call("GET /v1/whoami");
    assertThat(api.call("GET /_emulator/failure-points?after=1").data().findValuesAsText("name"))
        .isNotEmpty()
        .allMatch(name -> name.startsWith("GET /v1/whoami #1"));

    api.emulator().restore("ready");
    api.create();

    assertThat(names()).hasSize(3).allMatch(name -> name.startsWith("POST /v1/sandboxes #1"));
  }

  @Test
  void journalThatDroppedRequestsIsRefused() {
    api.reset(settings -> settings.journalRequests(1));
    api.create().status();

    Reply reply = api.call("GET /_emulator/failure-points");

    assertThat(reply.status()).isEqualTo(409);
    assertThat(reply.text()).contains("raise journal.requests");
  }

  private Api.Box pauseAndResume(int polls) {
    Api.Box box = api.create();
    box.call("POST /pause");
    for (int i = 0; i < polls; i++) {
      box.status();
    }
    box.call("POST /resume").data();
    return box;
  }
}
