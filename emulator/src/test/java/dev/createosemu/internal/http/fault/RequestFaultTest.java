package dev.createosemu.internal.http.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.createosemu.Emulator;
import dev.createosemu.Fault;
import dev.createosemu.FaultState;
import dev.createosemu.RecordedRequest;
import dev.createosemu.Revision;
import dev.createosemu.Settings;
import dev.createosemu.internal.http.EmbeddedEmulator;
import dev.createosemu.internal.http.ListenOptions;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.OpenApi;
import dev.createosemu.testing.Reply;
import dev.createosemu.testing.Wire;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RequestFaultTest {
  private static final String WHOAMI = "GET /v1/whoami";

  @AutoClose private final Api api = new Api();
  private final Emulator emulator = api.emulator();

  @ParameterizedTest
  @EnumSource
  void everyStatusComesInADocumentedEnvelope(Revision revision) {
    api.reset(settings -> settings.revision(revision));
    for (int status = 400; status < 600; status++) {
      emulator.inject(Fault.status(status).times(1));
      Reply reply = api.call(WHOAMI);

      assertThat(reply.status()).isEqualTo(status);
      assertThat(OpenApi.violations(WHOAMI, reply)).isEmpty();
    }
  }

  @Test
  void faultsQueueUpAndDoNoWork() {
    emulator.inject(Fault.status(503).withRetryAfter(Duration.ofMillis(1500)).times(1));
    emulator.inject(Fault.status(502, "host unreachable").times(1));
    emulator.inject(Fault.rateLimit().times(1));

    assertThat(api.tryCreate("").headers()).containsEntry("retry-after", "2");
    assertThat(api.tryCreate(""))
        .hasToString("502 {\"status\":\"error\",\"message\":\"host unreachable\",\"code\":502}");
    assertThat(api.tryCreate(""))
        .hasToString("429 {\"status\":\"fail\",\"data\":\"rate limit exceeded\"}");
    assertThat(emulator.sandboxes()).isEmpty();
    assertThat(api.tryCreate("").status()).isEqualTo(200);
    assertThat(emulator.faults().get(0))
        .isEqualTo(new FaultState("status 503, retry_after 1.5 s, times 1", 1, false));
  }

  @Test
  void onlyTheSecondUploadFails() {
    Api.Box box = api.create();
    api.call("POST /_emulator/faults", "{'status':500,'method':'PUT','skip':1,'times':1}").data();
    String upload = box.route("PUT /files?path=/f");

    assertThat(statuses(WHOAMI, upload, WHOAMI, upload, upload))
        .containsExactly(200, 200, 200, 500, 200);
    assertThat(emulator.faults())
        .containsExactly(new FaultState("status 500, method PUT, skip 1, times 1", 1, false));
  }

  @Test
  void skipCountsWhatAnotherFaultStrikes() {
    emulator.inject(Fault.status(500).skip(1).times(1));
    emulator.inject(Fault.status(503).skip(3).times(1));

    assertThat(statuses(WHOAMI, WHOAMI, WHOAMI, WHOAMI, WHOAMI))
        .containsExactly(200, 500, 200, 503, 200);
  }

  @Test
  void methodAndPathChooseTheRequest() {
    Api.Box box = api.create();
    emulator.inject(Fault.status(500).on("get", "/v1/sandboxes/{id}/**"));

    assertThat(
            statuses(
                box.route("GET"),
                box.route("GET /egress"),
                "GET /v1/sandboxes",
                box.route("POST /pause")))
        .containsExactly(500, 500, 200, 202);
  }

  @Test
  void accountAndSandboxChooseTheRequest() {
    Api.Box struck = api.create();
    Api.Box spared = api.create();
    String token = api.as("bob").create().call("POST /access-token").data().get("token").asText();
    emulator.inject(Fault.status(500).forSandbox(struck.id()));
    emulator.inject(Fault.status(502).forAccount("bob"));

    assertThat(statuses(struck.route("GET"), spared.route("GET"), WHOAMI))
        .containsExactly(500, 200, 200);
    assertThat(api.as("bob").call(WHOAMI).status()).isEqualTo(502);
    assertThat(api.as(token).call("GET /v1/egress/presets").status()).isEqualTo(502);
    assertThat(api.as(null).with("Authorization", "Bearer bob").call("GET /v1/sandboxes").status())
        .isEqualTo(502);
    assertThat(emulator.faults().toString()).doesNotContain("bob");
  }

  @Test
  void maintenanceSparesTheProbesAndEndsOnTime() {
    emulator.inject(Fault.maintenance().lasting(Duration.ofMinutes(1)));

    api.advance(59);
    assertThat(api.call(WHOAMI).text()).contains("service under maintenance");
    assertThat(statuses("GET /healthz", "GET /readyz")).containsOnly(200);
    api.advance(1);
    assertThat(api.call(WHOAMI).status()).isEqualTo(200);
  }

  @Test
  void notReadyFailsOnlyReadyzUntilCleared() {
    emulator.inject(Fault.notReady());
    assertThat(statuses("GET /readyz", "GET /healthz", WHOAMI)).containsExactly(503, 200, 200);

    emulator.clearFaults();
    assertThat(statuses("GET /readyz")).containsExactly(200);
  }

  @Test
  void probabilityFollowsTheSeed() {
    List<Integer> first = flakyRun(1);

    assertThat(first).filteredOn(status -> status == 500).hasSizeBetween(35, 65);
    assertThat(flakyRun(1)).isEqualTo(first);
    assertThat(flakyRun(2)).isNotEqualTo(first);
  }

  @Test
  void resetConnectionDoesNoWorkAndLostReplyDoesItAll() {
    emulator.inject(Fault.resetConnection().times(1));
    emulator.inject(Fault.loseReply().times(1));

    assertThatThrownBy(api::create).hasMessageContaining("reset");
    assertThat(emulator.sandboxes()).isEmpty();
    assertThatThrownBy(api::create).hasMessageContaining("reset");

    RecordedRequest lost = emulator.journal().requests().get(1);
    assertThat(lost.status()).isZero();
    assertThat(lost.reply().text()).contains(emulator.sandboxes().get(0).id());
  }

  @Test
  void commandOfALostStreamRunsToItsEnd() {
    api.useAutoClock();
    Api.Box box = api.create();
    emulator.inject(Fault.loseReply().times(1));

    assertThatThrownBy(() -> box.stream("sleep 60; touch /done"))
        .isInstanceOf(UncheckedIOException.class);
    assertThat(emulator.sandbox(box.id()).readFile("/done")).isPresent();
  }

  @Test
  void delayedReplyWaitsForTheClockWhileItsWorkIsDone() {
    Api.Box box = api.create();
    box.stdout("mkfifo /ran");
    emulator.inject(Fault.delay(Duration.ofHours(1)).forPath("/v1/sandboxes/*/processes"));

    try (Wire delayed = box.start("POST /processes", "echo > /ran")) {
      box.stdout("cat /ran");
      api.advance(3000);
      assertThat(emulator.journal().requests())
          .filteredOn(it -> !it.fault().isEmpty())
          .singleElement()
          .returns(0, RecordedRequest::status);

      api.advance(600);
      assertThat(delayed.status()).isEqualTo(200);
    }
  }

  @Test
  void autoClockDoesNotJumpForADelayAndAClientThatGivesUpHadNoReply() throws Exception {
    var accepted = new LinkedBlockingQueue<String>();
    var listening =
        new ListenOptions(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
            "",
            null,
            accepted::add,
            gap -> {});
    try (var logged = new Api(EmbeddedEmulator.start(Settings.defaults(), listening))) {
      logged.emulator().inject(Fault.delay(Duration.ofHours(1)));

      logged.open(WHOAMI).close();

      assertThat(accepted.take()).startsWith(WHOAMI + " no reply");
      assertThat(logged.emulator().journal().requests().get(0).status()).isZero();
    }
  }

  @Test
  void streamThatEndsInTimeUsesNoStrike() {
    emulator.inject(Fault.cutStreamAfter(2).times(1));

    assertThat(api.create().call("POST /exec?stream=true", "{'cmd':'uname'}").frames()).hasSize(2);
    assertThat(emulator.faults().get(0).strikes()).isZero();
  }

  @Test
  void slowBodyComesASecondAtATime() {
    emulator.inject(Fault.slowBody(20).forPath("/healthz"));

    try (Wire wire = api.open("GET /healthz")) {
      assertThat(wire.readThrough(",")).hasSize(20);
      assertThat(emulator.journal().requests().get(0).reply().text()).hasSize(20);
      api.advance(1);
      assertThat(wire.reply().text()).isEqualTo("\"data\":{\"up\":true}}");
    }
  }

  @Test
  void cutStreamBreaksOffAndSparesBufferedReplies() {
    Api.Box box = api.create();
    emulator.inject(Fault.cutStreamAfter(1).times(1));
    assertThat(box.stdout("echo whole")).isEqualTo("whole\n");

    try (Wire wire = box.stream("echo a; sleep 1; echo b")) {
      assertThat(wire.nextFrame()).isEqualTo("{\"stdout\":\"a\\n\"}");
      api.advance(1);
      assertThatThrownBy(wire::reply).isInstanceOf(UncheckedIOException.class);
    }
  }

  @Test
  void eachKindOfStreamFailsInItsOwnWords() {
    api.useAutoClock();
    Api.Box box = api.create();
    api.call("POST /v1/templates", "{'name':'t','dockerfile':'FROM nodeops/sandbox:debian'}")
        .data();
    String process = box.spawn("echo a");
    emulator.inject(Fault.failStreamAfter(0));

    assertThat(box.call("POST /exec?stream=true", "{'cmd':'true'}").text())
        .isEqualTo("{\"error\":\"internal error\"}\n{\"exit_code\":-1}\n");
    assertThat(box.call("GET " + process + "/connect").text())
        .isEqualTo("{\"type\":\"error\",\"error\":\"output_stream_failed\"}\n");
    assertThat(api.call("GET /v1/templates/t/logs?follow=true").text())
        .startsWith("{\"error\":\"build logs");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {'status':200} | status must be 400 to 599
          {'stauts':500} | did you mean status?
          {'times':1} | needs exactly one of status, reply, rate_limit
          {'status':500,'delay':1} | needs exactly one of
          {'delay':1,'retry_after':1} | retry_after goes only with
          {'stall':'paws'} | one of pause, resume, fork, build, mount, snapshot
          {'fail':'pause','path':'/v1/sandboxes'} | an operation is no request
          {'status':500,'method':'FETCH'} | one of GET, HEAD, POST
          {'status':500,'method':'POST','path':'/v1/sandbox'} | the nearest is POST /v1/sandboxes
          {'status':500,'path':'/v1/sand*'} | stands for a whole segment
          {'status':500,'account':'invalid'} | names no account
          {'status':500,'sandbox':'sb_none'} | no sandbox with the id
          {'status':500,'probability':2} | at most 1
          {'status':500,'path':'/v1/sandboxes/sb_none/exec'} | no sandbox with the id
          {'status':500,'path':'/v1/whoami','sandbox':'sb_none'} | needs a path under /v1/sandboxes/{id}
          {'cut_stream_after':1,'path':'/v1/sandboxes/:id/files'} | a fault of streams strikes only
          {'not_ready':true,'method':'POST'} | strikes only GET /readyz
          {'status':500,'retry_after':'999d'} | must be 0 to 31536000
          {'status':500,'probability':null} | probability is empty
          {'status':500,'skip':-1} | skip must be at least 0
          {'delay':1,'after_work':true} | after_work goes only with status or reply
          {'reset_connection':true,'after_work':true} | use lose_reply
          {'reply':{},'retry_after':1} | give a reply the header Retry-After
          {'reply':{},'message':'m'} | reply and message cannot be combined
          {'reply':{'stauts':502}} | did you mean status?
          {'reply':{'status':204,'body':'x'}} | has no body
          {'reply':{'headers':{'content-length':'9'}}} | takes no content-length
          {'slow':'pause'} | by is required
          {'stall':'pause','by':1} | stall and by cannot be combined
          {'slow':'pause','by':0} | by must be more than 0
          {'slow':'pause','by':'15m'} | at most 840 s
          {'slow':'pause','by':1,'method':'GET'} | an operation is no request
          {'slow':'build','by':1,'sandbox':'sb_none'} | a build has no sandbox
          {'lose_reply':false} | must be true
          """)
  void faultThatCouldNeverStrikeIsRefused(String fault, String cause) {
    assertThat(api.call("POST /_emulator/faults", fault).text()).contains("\"fail\"", cause);
    assertThat(emulator.faults()).isEmpty();
  }

  @Test
  void refusedResetKeepsTheOldWorld() {
    Api.Box box = api.create();
    Fault ofHosts = Fault.status(500).forPath("/v1/hosts");

    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> api.reset(settings -> settings.revision(Revision.V2026_11).faults(ofHosts)));
    assertThat(box.status()).isEqualTo("running");
  }

  private List<Integer> flakyRun(long seed) {
    api.reset(settings -> settings.seed(seed).faults(Fault.status(500).withProbability(0.25)));
    return IntStream.range(0, 200).mapToObj(i -> api.call(WHOAMI).status()).toList();
  }

  private List<Integer> statuses(String... calls) {
    return List.of(calls).stream().map(call -> api.call(call).status()).toList();
  }
}
