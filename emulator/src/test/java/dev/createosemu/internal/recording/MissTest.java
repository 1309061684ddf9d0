package dev.createosemu.internal.recording;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.CommandStub;
import dev.createosemu.StubResponse;
import dev.createosemu.UrlStub;
import dev.createosemu.testing.Api;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A job that has changed gets a miss, and never an answer that was another job's. */
class MissTest {
  private final Studio studio;

  MissTest(@TempDir Path folder) {
    studio = new Studio(folder);
  }

  @Test
  void otherValueOfAVariableMissesAndNamesIt() {
    Function<String, Function<Api, JsonNode>> job =
        retries ->
            api ->
                api.create("'envs':{'RETRIES':'" + retries + "'}").bash("echo 5 passed, 0 failed");
    studio.both(job.apply("0"));

    assertThat(studio.miss(job.apply("3")))
        .contains("env RETRIES", "list that under `varying`", "-Dcreateos.record=true");
  }

  @Test
  void shortVaryingValueIsNeverPutIntoOutput() {
    BiFunction<String, String, Function<Api, JsonNode>> job =
        (pass, script) -> api -> api.create("'envs':{'PASS':'" + pass + "'}").bash(script);
    studio.record(
        api ->
            List.of(
                job.apply("admin", "echo administrator").apply(api),
                job.apply("admin", "echo done").apply(api)),
        "PASS");

    assertThat(studio.miss(job.apply("dummy", "echo administrator"))).contains("too short");
    assertThat(studio.replay(job.apply("admin", "echo administrator")).get("stdout").asText())
        .isEqualTo("administrator\n");
    assertThat(studio.replay(job.apply("dummy", "echo done")).get("stdout").asText())
        .isEqualTo("done\n");
  }

  @Test
  void changedEarlierCommandIsShownBesideTheRecordedOne() {
    Function<String, Function<Api, JsonNode>> job =
        sum ->
            api -> {
              Api.Box box = api.create();
              box.bash("echo 'test $((" + sum + ")) = 5' >/t.sh");
              return box.bash("sh /t.sh");
            };
    studio.both(job.apply("2+3"));

    assertThat(studio.miss(job.apply("2-3"))).contains("after `boot devbox:1`", "2-3", "2+3");
  }

  @Test
  void stepThatIsDroppedComesSecondOrGoesElsewhereMisses() {
    studio.both(api -> List.of(run(api.create(), "mkdir /repo", "ls /repo")));

    assertThat(studio.miss(api -> run(api.create(), "ls /repo")))
        .contains("mkdir /repo", "only after that one");
    studio.miss(api -> run(api.create(), "ls /repo", "mkdir /repo"));
    studio.miss(
        api -> {
          run(api.create(), "mkdir /repo");
          return run(api.create(), "ls /repo");
        });
  }

  @Test
  void otherTemplateFailsItsBuildAndNoTemplateMisses() {
    studio.both(
        api -> {
          Studio.build(api, "RUN echo 1 >/tool");
          return api.box(Studio.tryCreateFromTemplate(api).data().get("id").asText())
              .stdout("cat /tool");
        });

    studio.miss(api -> api.create().bash("cat /tool"));
    for (String steps : List.of("RUN echo 2 >/tool", "ENV A=b")) {
      try (Api api = studio.replaying()) {
        assertThat(Studio.build(api, steps)).isEqualTo("failed");
        assertThat(api.call("GET /v1/templates/tools/logs").text()).contains("left the recording");
      }
    }
  }

  @Test
  void restoreThatIsLeftOutOrIsOfAnotherCheckpointMisses() {
    IntFunction<Function<Api, JsonNode>> job =
        restored ->
            api -> {
              Api.Box box = api.create();
              List<String> ids = new ArrayList<>();
              for (int i = 0; i < 2; i++) {
                box.bash("mkdir -p /w; echo " + i + " >/w/n");
                ids.add(box.call("POST /checkpoints", "{'path':'/w'}").data().get("id").asText());
              }
              if (restored >= 0) {
                assertThat(box.call("POST /checkpoints/" + ids.get(restored) + "/restore").status())
                    .isEqualTo(restored == 0 ? 200 : 501);
              }
              return box.bash("cat /w/n");
            };
    studio.both(job.apply(0));

    studio.miss(job.apply(-1));
    studio.miss(job.apply(1));
  }

  @Test
  void stubThatAnswersOtherwiseOrIsNewMisses() {
    IntFunction<Function<Api, JsonNode>> job =
        status ->
            api -> {
              api.emulator().stub(UrlStub.of("https://a.test/", StubResponse.of(status)));
              return api.create().bash("curl -sf https://a.test/");
            };
    studio.both(job.apply(200).andThen(JsonNode::toString));

    assertThat(studio.miss(job.apply(500))).contains("url_stub GET https://a.test/");
    assertThat(
            studio.miss(
                api -> {
                  api.emulator().stub(CommandStub.of("curl"));
                  return job.apply(200).apply(api);
                }))
        .contains("a stub for curl");
  }

  @Test
  void stubWithALambdaIsReportedWhileRecording() {
    Function<Api, JsonNode> job =
        api -> {
          api.emulator().stub(CommandStub.of("tool").runs(call -> 0));
          return api.create().bash("tool");
        };
    try (Api api = studio.recording()) {
      assertThat(job.apply(api).get("exit_code").asInt()).isZero();
      assertThat(studio.notices)
          .singleElement()
          .asString()
          .contains("tool", "cannot be replayed", "lambda");
    }

    studio.miss(job);
  }

  @Test
  void otherShapeNameRulesOrGuestImageMisses() {
    studio.both(api -> api.create("'name':'one'").stdout("true"));

    studio.miss(api -> api.create("'name':'two'").bash("true"));
    studio.miss(api -> api.create("'name':'one','egress':['a.test']").bash("true"));
    studio.miss(api -> api.create("'name':'one','disk_mib':20480").bash("true"));
    try (Api api = studio.replaying(settings -> settings.guestImage("other:1"))) {
      assertThat(api.create("'name':'one'").bash("true").get("stderr").asText())
          .contains("guest image `other:1`");
    }
  }

  @Test
  void readThatWasNotRecordedIs501AndTheSandboxGoesOn() {
    studio.record(
        api -> {
          Api.Box box = api.create("'ingress_enabled':true");
          box.stdout("echo 1 >/n");
          box.call("GET /files?path=/n");
          return box.stdout("echo 2 >/n");
        });

    try (Api api = studio.replaying()) {
      Api.Box box = api.create("'ingress_enabled':true");
      box.stdout("echo 1 >/n");
      assertThat(box.call("GET /files?path=/other").status()).isEqualTo(501);
      assertThat(api.call("GET " + Studio.publicPath(box, 80)).status()).isEqualTo(501);
      box.stdout("echo 2 >/n");
      assertThat(box.call("GET /files?path=/n").toString())
          .startsWith("501")
          .contains("download /n");
      assertThat(api.emulator().unemulated()).hasSize(3);
    }
  }

  @Test
  void otherUploadIs501AndOtherInputEndsTheProcess() {
    studio.record(
        api -> {
          Api.Box box = api.create();
          box.upload("/a", "one");
          String process = box.spawn("read n; exit $n");
          Studio.feed(box, process, "21\n");
          return box.get(process + "/wait");
        });

    try (Api api = studio.replaying()) {
      assertThat(api.call(api.create().route("PUT /files?path=/a"), "two".getBytes(UTF_8)).status())
          .isEqualTo(501);
      for (String input : List.of("22\n", "2")) {
        Api.Box box = api.create();
        box.upload("/a", "one");
        String process = box.spawn("read n; exit $n");
        Studio.feed(box, process, input);
        assertThat(box.get(process + "/wait").get("exit_code").asInt()).isEqualTo(127);
      }
    }
  }

  @Test
  void idsMustStandWhereTheyStood() {
    BiFunction<UUID, UUID, Function<Api, JsonNode>> job =
        (made, read) -> api -> run(api.create(), "echo x >/" + made, "cat /" + read);
    var id = new UUID(1, 1);
    studio.record(job.apply(id, id));

    assertThat(studio.miss(job.apply(new UUID(2, 2), new UUID(3, 3))))
        .contains("which id stands where");
  }

  @Test
  void whatAPeerOnTheNetworkDidCounts() {
    BiFunction<String, Boolean, Function<Api, JsonNode>> job =
        (page, joins) ->
            api -> {
              api.call("POST /v1/networks", "{'name':'net'}").data();
              Api.Box server = api.create("'name':'server','networks':[{'id':'net'}]");
              server.bash(
                  "mkdir /w; echo "
                      + page
                      + " >/w/p; python3 -m http.server 80 --directory /w >/dev/null 2>&1 &");
              api.advance(1);
              return api.create(joins ? "'networks':[{'id':'net'}]" : "")
                  .bash("curl -s http://server.fc.local/p");
            };
    assertThat(studio.both(job.apply("one", true)).get("stdout").asText()).isEqualTo("one\n");

    studio.miss(job.apply("one", false));
    try (Api api = studio.replaying()) {
      assertThat(job.apply("two", true).apply(api).get("exit_code").asInt()).isEqualTo(127);
    }
  }

  @Test
  void whatWasNeverAskedForIsReportedAndFailsNothing() {
    studio.record(api -> run(api.create(), "echo 1", "echo 2"));

    studio.replay(api -> List.of(run(api.create(), "echo 1"), api.create("'name':'unused'")));

    assertThat(studio.notices).singleElement().asString().contains("never asked for 1 ", "echo 2");
  }

  private static JsonNode run(Api.Box box, String... scripts) {
    return Stream.of(scripts).map(box::bash).toList().get(scripts.length - 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cut -c-8", "cut -c25-", "tr -d -", "gzip"})
  void outputWithAnIdThatCannotBeReplacedMisses(String filter) {
    Function<Api, JsonNode> job =
        api -> api.create().bash("echo " + UUID.randomUUID() + " | " + filter);
    studio.record(job);

    assertThat(studio.notices).anyMatch(it -> it.contains("uuid:1 in part or in an archive"));
    assertThat(studio.miss(job)).contains("uuid:1, which differs in this run");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Accept",
        "If-Modified-Since",
        "Last-Event-ID",
        "X-Csrf-Token",
        "X-Tenant",
        "Accept-Language",
        "User-Agent"
      })
  void requestWithAnotherValueOfAHeaderMisses(String header) {
    Function<String, Function<Api, Integer>> job = value -> Studio.visitWith(header, value);
    assertThat(studio.both(job.apply("one"))).isEqualTo(200);

    try (Api api = studio.replaying()) {
      assertThat(job.apply("other").apply(api)).isEqualTo(501);
    }
  }

  @Test
  void sizeOfAnArchiveThatWasPackedAnewIsGivenOnlyIfItIsTheSame() {
    BiFunction<Integer, String, Function<Api, JsonNode>> job =
        (level, script) ->
            api -> {
              Api.Box box = api.create();
              api.call(box.route("PUT /files?path=/a.gz"), Repacked.gzip(level)).data();
              return box.bash(script);
            };
    studio.record(
        api ->
            List.of(
                job.apply(0, "wc -c </a.gz").apply(api),
                job.apply(0, "zcat /a.gz | wc -c").apply(api)));

    assertThat(studio.miss(job.apply(9, "wc -c </a.gz"))).contains("differs in this run");
    assertThat(studio.replay(job.apply(9, "zcat /a.gz | wc -c")).get("stdout").asText())
        .isEqualTo("1000\n");
  }

  @Test
  void archiveThatWasPackedAnewDoesNotComeBackAsTheOldOne() throws IOException {
    var packed = new ByteArrayOutputStream();
    new GZIPOutputStream(packed).close();
    byte[] archive = packed.toByteArray();
    Function<Api, Integer> job =
        api -> {
          Api.Box box = api.create();
          api.call(box.route("PUT /files?path=/a.gz"), archive).data();
          return box.call("GET /files?path=/a.gz").status();
        };
    assertThat(studio.both(job)).isEqualTo(200);

    int placeOfTime = 4;
    archive[placeOfTime]++;
    try (Api api = studio.replaying()) {
      assertThat(job.apply(api)).isEqualTo(501);
    }
  }
}
