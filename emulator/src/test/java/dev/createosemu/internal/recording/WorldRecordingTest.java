package dev.createosemu.internal.recording;

import static dev.createosemu.testing.NamedWorlds.at;
import static dev.createosemu.testing.NamedWorlds.end;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.createosemu.SandboxRuntime;
import dev.createosemu.Settings;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Recordings that are sent to a named world, and those that one hands back. */
class WorldRecordingTest {
  private static final String RECORD = "?record=true";

  @AutoClose private final Api simulated = new Api();
  @AutoClose private Api real;
  private Studio studio;

  @BeforeEach
  void start(@TempDir Path folder) {
    studio = new Studio(folder);
    real = studio.real();
  }

  @Test
  void recordingThatIsHandedBackReplaysOnAnyServer() {
    Consumer<Api> job = api -> assertThat(api.create().stdout("echo real")).isEqualTo("real\n");
    String text = run(real, RECORD, "", job).get("recording_text").asText();

    for (Api server : new Api[] {simulated, real}) {
      JsonNode end = run(server, "", text, job);
      assertThat(end.get("failure").isNull()).isTrue();
      assertThat(end.has("recording_text")).isFalse();
      assertThat(
              run(server, "", text, api -> api.create().bash("echo other")).get("failure").asText())
          .contains("left the recording", "echo other");
    }
    assertThat(studio.file).doesNotExist();
  }

  @Test
  void recordingMayBeLargerThanOtherControlRequests() {
    Consumer<Api> job = api -> api.create().stdout("echo real");
    String text = run(real, RECORD, "", job).get("recording_text").asText();
    String body = asFile(text + " ".repeat(21_000_000));

    assertThat(run(simulated, "", body, job).get("failure").isNull()).isTrue();
  }

  @Test
  void eachWorldRecordsOnlyItself() {
    JsonNode end =
        run(
            real,
            RECORD,
            "",
            api -> {
              api.create().stdout("echo own");
              real.create().stdout("echo of-root");
              run(real, RECORD, "", other -> other.create().stdout("echo of-other"));
            });

    assertThat(end.get("recording_text").asText()).contains("echo own").doesNotContain("echo of-");
  }

  @Test
  void recordingAgainOverTheOldOneKeepsItsSalt() {
    Consumer<Api> job = api -> api.create().upload("/a", "text");
    String first = run(real, RECORD, "", job).get("recording_text").asText();
    String salt = first.lines().filter(line -> line.contains("\"salt\"")).findFirst().orElseThrow();

    for (String body : List.of(first, asFile(first))) {
      assertThat(run(real, RECORD, body, job).get("recording_text").asText()).contains(salt);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "localhost", "sandboxes.test"})
  void worldsKeyAndPublicUrlsAreRenamed(String domain) {
    Consumer<Api> job =
        api -> {
          String key = api.emulator().apiKey();
          Api.Box box = api.create("'ingress_enabled':true,'envs':{'API_KEY':'" + key + "'}");
          String url = box.get("").get("ingress_url_template").asText().replace("<port>", "80");
          assertThat(box.stdout("echo $API_KEY " + url)).isEqualTo(key + " " + url + "\n");
        };
    Settings.Builder settings =
        domain.isEmpty() ? Api.manual() : Api.manual().ingressDomain(domain);

    try (Api server = studio.start(settings.runtime(SandboxRuntime.DOCKER))) {
      String text = run(server, RECORD, "", job).get("recording_text").asText();
      assertThat(text).doesNotContain("emulator-world-", "_worlds");
      assertThat(run(server, "", text, job).get("failure").isNull()).isTrue();
    }
  }

  @Test
  void fileThatTheRootRecordedReplaysInAWorld() {
    Consumer<Api> job =
        api -> {
          Api.Box box = api.create("'ingress_enabled':true");
          String url = box.get("").get("ingress_url_template").asText().replace("<port>", "80");
          assertThat(box.stdout("echo " + url)).isEqualTo(url + "\n");
        };
    try (Api api = studio.recording()) {
      job.accept(api);
    }

    assertThat(run(simulated, "", studio.text(), job).get("failure").isNull()).isTrue();
    job.accept(new Api(real.emulator().newWorld(Settings.fromFile(studio.file))));
  }

  @Test
  void hostThatWasCutOutOfAWorldsUrlIsAMissAndNeverTheOldOne() {
    Consumer<Api> job =
        api -> {
          Api.Box box = api.create("'ingress_enabled':true");
          String url = box.get("").get("ingress_url_template").asText().replace("<port>", "80");
          box.bash("echo " + url + " | cut -d/ -f3");
        };
    String text = run(real, RECORD, "", job).get("recording_text").asText();

    assertThat(run(simulated, "", text, job).get("failure").asText()).contains("origin");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void jobThatTellsAndVisitsItsPublicUrlReplaysAtTheRootAndInAWorld(boolean visitsFirst)
      throws IOException {
    Function<Api, String> job =
        api -> {
          Api.Box box = api.create("'ingress_enabled':true");
          String url = box.get("").get("ingress_url_template").asText().replace("<port>", "80");
          Api visitor = new Api(api.emulator());
          String visit = "GET " + Studio.publicPath(box, 80);
          box.spawn("python3 -m http.server 80 --directory /");
          api.advance(1);
          if (visitsFirst) {
            assertThat(visitor.call(visit + "/").status()).isEqualTo(200);
          }
          box.stdout("echo " + url + " > /url");
          return visitor.call(visit + "/url").text().replace(url, "URL");
        };
    Consumer<Api> checked = api -> assertThat(job.apply(api)).isEqualTo("URL\n");

    studio.record(job);
    assertThat(run(simulated, "", studio.text(), checked).get("failure").isNull()).isTrue();

    Files.writeString(studio.file, run(real, RECORD, "", checked).get("recording_text").asText());
    assertThat(studio.replay(job)).isEqualTo("URL\n");
  }

  @Test
  void partOfAPublicUrlIsAMissWhereThatUrlHasAnotherForm() throws IOException {
    Function<Api, JsonNode> job =
        api -> {
          Api.Box box = api.create("'ingress_enabled':true");
          String url = box.get("").get("ingress_url_template").asText().replace("<port>", "80");
          return box.bash("echo " + url + " | sed s,/_ingress.*,,");
        };
    IntFunction<Consumer<Api>> endingWith =
        code -> api -> assertThat(job.apply(api).get("exit_code").asInt()).isEqualTo(code);

    studio.record(job);
    assertThat(run(simulated, "", studio.text(), endingWith.apply(127)).get("failure").asText())
        .contains("part of a public URL");

    Files.writeString(
        studio.file, run(real, RECORD, "", endingWith.apply(0)).get("recording_text").asText());
    assertThat(run(simulated, "", studio.text(), endingWith.apply(0)).get("failure").isNull())
        .isTrue();
    assertThat(studio.miss(job)).contains("part of a public URL");
  }

  @Test
  void secretThatCannotBeMaskedGivesAFailureAndNoText() {
    String secret = "s3cr3t-".repeat(20);
    JsonNode end =
        run(
            real,
            RECORD,
            "",
            api ->
                api.create("'envs':{'TOKEN':'" + secret + "'}")
                    .stdout("echo $TOKEN | base64 -w 10"));

    assertThat(end.get("failure").asText()).contains("not kept").doesNotContain(secret);
    assertThat(end.has("recording_text")).isFalse();
  }

  @Test
  void serverThatRecordsIntoAFileMakesNoWorlds() {
    try (Api recording = studio.recording()) {
      assertThat(recording.call("POST /_emulator/worlds").toString())
          .startsWith("400")
          .contains("records into one file");
    }
  }

  private static String asFile(String recording) {
    ObjectNode body = Reply.JSON.createObjectNode();
    body.putArray("files")
        .addObject()
        .put("name", "job.json")
        .put("is_recording", true)
        .put("content", recording);
    return body.toString();
  }

  /** Returns what the world's end gives. */
  private static JsonNode run(Api server, String query, String body, Consumer<Api> job) {
    JsonNode made = server.call("POST /_emulator/worlds" + query, body.getBytes(UTF_8)).data();
    job.accept(at(made));
    return end(server, made);
  }
}
