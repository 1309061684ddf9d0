package dev.createosemu.internal.recording;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Reply;
import dev.createosemu.testing.Wire;
import java.nio.file.Path;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A client that waits for what the recording does not have gets a miss, and no time-out. */
class SilenceTest {
  private final Studio studio;

  SilenceTest(@TempDir Path folder) {
    studio = new Studio(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/wait", "/connect", ""})
  void processThatNeedsADroppedCallMisses(String route) {
    String script = "until test -e /go; do sleep 1; done";
    studio.record(
        api -> {
          Api.Box box = api.create();
          String process = box.spawn(script);
          box.upload("/go", "");
          api.advance(1);
          return box.get(process + "/wait");
        });

    try (Api api = studio.replaying()) {
      Api.Box box = api.create();
      String process = box.spawn(script);
      do {
        assertThat(box.call("GET " + process + route).status()).isEqualTo(200);
      } while (route.isEmpty() && api.emulator().unemulated().isEmpty());

      assertThat(box.get(process).get("exit_code").asInt()).isEqualTo(127);
      assertThat(api.emulator().unemulated())
          .singleElement()
          .asString()
          .contains("only after `upload /go`");
    }
  }

  @Test
  void commandThatNeverEndedMisses() {
    String script = "echo up; sleep infinity";
    try (Api api = studio.recording();
        Wire stream = api.create().stream(script)) {
      assertThat(stream.nextFrame()).contains("up");
    }

    try (Api api = studio.replaying();
        Wire stream = api.create().stream(script)) {
      assertThat(stream.reply().text()).contains("up", "waits for more of it", "127");
    }
  }

  @Test
  void streamThatIsReadPastItsRecordingIsCutAndListed() {
    Function<Api, Wire> events =
        api -> {
          Api.Box box = api.create("'ingress_enabled':true");
          // It prints nothing of the request, which would have to come within the replay's
          // patience.
          box.spawn(
              "mkfifo /p; nc -l 80 </p | { read request; printf 'HTTP/1.1 200 OK\\r"
                  + "\\n"
                  + "\\r"
                  + "\\n"
                  + "first'; sleep infinity; } >/p");

          Wire wire = api.open("GET " + Studio.publicPath(box, 80) + "/events");
          assertThat(wire.status()).as(api.emulator().unemulated()::toString).isEqualTo(200);
          wire.readThrough("first");
          return wire;
        };
    try (Api api = studio.recording()) {
      events.apply(api).close();
    }

    try (Api api = studio.replaying();
        Wire wire = events.apply(api)) {
      wire.reply();

      assertThat(api.emulator().unemulated())
          .singleElement()
          .asString()
          .contains("/events", "waits for more of it");
    }
  }

  @Test
  void waitTimesOutOnlyForAsLongAsTheRealOneDid() {
    BiFunction<Api, Integer, Reply> job =
        (api, seconds) -> {
          Api.Box box = api.create();
          String process = box.spawn("sleep infinity");
          return box.call("GET " + process + "/wait?timeout_ms=" + seconds * 1000);
        };
    try (Api api = studio.recording()) {
      api.call("POST /_emulator/reset", "{'clock':{'mode':'auto'}}").data();
      assertThat(job.apply(api, 5).text()).contains("wait_timeout");
    }

    studio.bePatient();
    try (Api api = studio.replaying()) {
      api.call("POST /_emulator/reset", "{'clock':{'mode':'auto'}}").data();
      assertThat(job.apply(api, 5).text()).contains("wait_timeout");
      assertThat(api.emulator().unemulated()).isEmpty();

      JsonNode longer = job.apply(api, 30).data();
      assertThat(longer.get("exit_code").asInt()).isEqualTo(127);
    }
  }
}
