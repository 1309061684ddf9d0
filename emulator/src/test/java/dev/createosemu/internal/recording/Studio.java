package dev.createosemu.internal.recording;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.SandboxRuntime;
import dev.createosemu.Settings;
import dev.createosemu.internal.config.ConfigFile;
import dev.createosemu.internal.control.Runtimes;
import dev.createosemu.internal.http.EmbeddedEmulator;
import dev.createosemu.internal.http.ListenOptions;
import dev.createosemu.internal.shared.JUnitSupport;
import dev.createosemu.internal.simulated.SimulatedBackend;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Reply;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Records and replays in one file, with the simulated back end in place of an engine. */
final class Studio {
  /** No test here has calls that race, unless it says so. */
  private Duration patience = Duration.ofMillis(20);

  final Path file;
  final List<String> notices = new CopyOnWriteArrayList<>();

  Studio(Path folder) {
    this.file = folder.resolve("job.json");
  }

  void bePatient() {
    patience = Duration.ofSeconds(30);
  }

  Api real() {
    return start(Api.manual().runtime(SandboxRuntime.DOCKER));
  }

  Api recording(String... varying) {
    return start(Api.manual().runtime(SandboxRuntime.DOCKER).record(file).varying(varying));
  }

  /** It has another seed and another time, so every id differs. */
  Api replaying() {
    return replaying(UnaryOperator.identity());
  }

  Api replaying(UnaryOperator<Settings.Builder> more) {
    Settings base = Api.manual().seed(2).clockStart(Api.START.plusSeconds(999)).build();
    return start(more.apply(ConfigFile.at(file).over(base).toBuilder()));
  }

  <T> T record(Function<Api, T> job, String... varying) {
    try (Api api = recording(varying)) {
      return job.apply(api);
    }
  }

  /** Replays a job that must not miss. */
  <T> T replay(Function<Api, T> job) {
    try (Api api = replaying()) {
      T result = job.apply(api);
      assertThat(api.emulator().unemulated()).isEmpty();
      return result;
    }
  }

  /** Records a job, replays it, and returns what both gave. */
  <T> T both(Function<Api, T> job) {
    T real = record(job);
    assertThat(replay(job)).isEqualTo(real);
    return real;
  }

  /** Replays a job whose last command must miss, and returns the message. */
  String miss(Function<Api, JsonNode> job) {
    try (Api api = replaying()) {
      JsonNode result = job.apply(api);
      assertThat(result.get("exit_code").asInt()).as(result.toString()).isEqualTo(127);
      assertThat(result.get("stdout").asText()).isEmpty();
      String message = api.emulator().unemulated().get(0);
      assertThat(result.get("stderr").asText()).contains(message);
      assertThat(JUnitSupport.takeUnseenFailure(api.emulator()).orElseThrow()).hasMessage(message);
      return message;
    }
  }

  String text() {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void addDisk(Api api) {
    api.call(
            "POST /v1/disks",
            "{'name':'data','kind':'s3','config':{'bucket':'bucket','endpoint':'https://s3.example'},'credentials':{'access_key':'a','secret_key':'b'}}")
        .data();
  }

  /** Returns the template's status. */
  static String build(Api api, String steps) {
    api.call(
            "POST /v1/templates",
            "{'name':'tools','dockerfile':'FROM nodeops/sandbox:debian\\n" + steps + "'}")
        .data();
    api.advance(120);
    return api.call("GET /v1/templates/tools").data().get("status").asText();
  }

  static Reply tryCreateFromTemplate(Api api) {
    return api.call("POST /v1/sandboxes", "{'shape':'s-1vcpu-1gb','rootfs':'tools'}");
  }

  static String publicPath(Api.Box box, int port) {
    return "/_ingress/" + box.id().substring("sb_".length()) + "-" + port;
  }

  /** Returns a job that starts a server, visits it with a header, and gives the status. */
  static Function<Api, Integer> visitWith(String header, String value) {
    return api -> {
      Api.Box box = api.create("'ingress_enabled':true");
      box.spawn("python3 -m http.server 80");
      api.advance(1);
      return api.with(header, value).call("GET " + publicPath(box, 80) + "/").status();
    };
  }

  static void feed(Api.Box box, String process, String text) {
    String base64 = Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
    box.call("POST " + process + "/input", "{'data_base64':'" + base64 + "'}");
  }

  Api start(Settings.Builder settings) {
    var runtimes = new Runtimes(SimulatedBackend::new, patience, notices::add);
    return new Api(
        EmbeddedEmulator.start(
            settings.build(), ListenOptions.onFreeLoopbackPort(), null, runtimes));
  }
}
