package dev.createosemu.api;

import static dev.createosemu.testing.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import dev.createosemu.ClockMode;
import dev.createosemu.CommandStub;
import dev.createosemu.StubResponse;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Api.Box;
import dev.createosemu.testing.Reply;
import dev.createosemu.testing.Wire;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a jump for one sandbox does to another, and which polls jump. */
class AutoClockTest {
  private static final String AUTO_PAUSE = "'auto_pause_after_seconds':300";
  private static final String LIFETIME = "'timeout_minutes':5";
  private static final String PUBLIC = "'ingress_enabled':true";

  @AutoClose private final Api api = new Api(settings -> settings.clockMode(ClockMode.AUTO));

  @AutoClose("shutdownNow")
  private final ExecutorService threads = Executors.newCachedThreadPool();

  @ParameterizedTest
  @ValueSource(strings = {AUTO_PAUSE, LIFETIME})
  void jumpsOfParallelJobsDoNotAddUp(String deadline) throws Exception {
    runEightAtOnce(() -> runJob(deadline));
  }

  @Test
  void maxAgeIsADeadlineToo() throws Exception {
    api.reset(settings -> settings.clockMode(ClockMode.AUTO).maxSandboxAge(Duration.ofMinutes(5)));

    runEightAtOnce(() -> runJob(""));
  }

  @Test
  void pollsOfOthersLeaveALifetimeAloneAndStillEndTheTransition() throws Exception {
    runEightAtOnce(
        () -> {
          Box box = api.create(LIFETIME);
          box.stdout("sleep 240");
          box.call("POST /pause").data();
          assertThat(Stream.generate(box::status).limit(10)).contains("paused");
          return "done\n";
        });
  }

  @Test
  void neglectedSandboxIsFoundPaused() {
    Box neglected = api.create(AUTO_PAUSE);

    api.create().stdout("for i in $(seq 600); do sleep 1; done");

    assertThat(neglected.status()).isEqualTo("paused");
  }

  @Test
  void streamThatIsLeftOpenIsNoWork() {
    Box neglected = api.create(AUTO_PAUSE);

    try (Wire unused = neglected.stream("sleep infinity")) {
      api.create().stdout("sleep 3000");
    }

    assertThat(neglected.status()).isEqualTo("paused");
  }

  @Test
  void clientThatKeepsASandboxAwakeHoldsNobodyUpForLong() throws Exception {
    Box busy = api.create(AUTO_PAUSE);
    Future<String> sleeper = threads.submit(() -> api.create().stdout("sleep 3000; echo up"));

    eventually(
        () -> {
          busy.upload("/tmp/beat", "x");
          return sleeper.isDone();
        });

    assertThat(sleeper.get()).isEqualTo("up\n");
  }

  @Test
  void timerInASandboxIsNotRunOutByAnother() {
    Box fed = api.create();
    long began = System.nanoTime();
    String process = fed.spawn("timeout 60 head -n 1");

    try (Wire sleeper = api.create().stream("sleep 3000")) {
      Reply input = fed.call("POST " + process + "/input", "{'data_base64':'aGkK'}");
      assumeWasPromptSince(began);

      assertThat(input.status()).isEqualTo(200);
      assertThat(fed.get(process + "/wait").get("exit_code").asInt()).isZero();
      assertThat(sleeper.reply().text()).contains("\"exit_code\":0");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "timeout 30 sh -c 'until [ -f /tmp/go ]; do sleep 1; done'",
        "for i in $(seq 30); do grep -qs go /tmp/go && exit; sleep 1; done; exit 1"
      })
  void commandThatPollsGivesAnotherThreadItsTurn(String script) {
    Box box = api.create();
    long began = System.nanoTime();

    try (Wire poller = box.stream(script)) {
      box.stdout("echo one > /tmp/other");
      box.upload("/tmp/go", "go");
      assumeWasPromptSince(began);

      assertThat(poller.reply().text()).contains("\"exit_code\":0");
    }
  }

  @Test
  void commandThatPollsInVainStillRunsOutOfTime() {
    assertThat(
            api.create()
                .bash("timeout 3000 sh -c 'until [ -f /tmp/go ]; do sleep 1; done'")
                .get("exit_code")
                .asInt())
        .isEqualTo(124);
  }

  @Test
  void secondPollOfASnapshotEndsItBesideALoopThatPolls() {
    Box box = api.create(LIFETIME);
    box.spawn("until [ -f /tmp/go ]; do sleep 1; done");
    box.stdout("sleep 3");
    String id = box.call("POST /snapshots", "{'type':'disk'}").data().get("id").asText();

    assertThat(api.call("GET /v1/snapshots/" + id).text()).contains("creating");
    assertThat(api.call("GET /v1/snapshots/" + id).text()).doesNotContain("creating");
  }

  @Test
  void secondPollOfAPublicUrlWaitsForItsServer() {
    api.emulator()
        .stub(
            CommandStub.of("app")
                .takes(Duration.ofSeconds(20))
                .serves(3000, StubResponse.ok("up")));
    Box box = api.create(PUBLIC);
    assertThat(visit(box).status()).isEqualTo(502);
    box.spawn("app");

    assertThat(visit(box).status()).isEqualTo(502);
    assertThat(visit(box)).hasToString("200 up");
  }

  @Test
  void pollsOfADeadPortMoveNoClock() {
    Box box = api.create(PUBLIC);
    api.create().spawn("sleep 3000");
    Instant before = api.emulator().clock().now();

    assertThat(List.of(visit(box), visit(box), visit(box))).allMatch(it -> it.status() == 502);
    assertThat(api.emulator().clock().now()).isBefore(before.plusSeconds(120));
  }

  @Test
  void pollsOfAWrongPortDoNotEndTheSandbox() {
    Box box = api.create(PUBLIC + "," + LIFETIME);
    box.spawn("while true; do sleep 1; done");

    assertThat(List.of(visit(box), visit(box), visit(box))).allMatch(it -> it.status() == 502);
    assertThat(box.status()).isEqualTo("running");
  }

  /** The clock rightly gives up on a client that a busy machine kept away for half a second. */
  private static void assumeWasPromptSince(long nanos) {
    assumeThat(Duration.ofNanos(System.nanoTime() - nanos)).isLessThan(Duration.ofMillis(500));
  }

  private String runJob(String deadline) {
    Box box = api.create(deadline);
    box.upload("/tmp/in", "done\n");
    box.stdout("sleep 120; cp /tmp/in /tmp/out");
    box.stdout("sleep 120");
    return box.call("GET /files?path=/tmp/out").text();
  }

  private void runEightAtOnce(Callable<String> job) throws Exception {
    for (Future<String> result : threads.invokeAll(Collections.nCopies(8, job))) {
      assertThat(result.get()).isEqualTo("done\n");
    }
  }

  private Reply visit(Box box) {
    String url = box.get("").get("ingress_url_template").asText().replace("<port>", "3000");
    return api.call("GET " + URI.create(url).getPath() + "/");
  }
}
