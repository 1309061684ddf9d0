package dev.createosemu.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Reply;
import dev.createosemu.testing.Wire;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ProcessesTest {
  @AutoClose private final Api api = new Api();
  private final Api.Box box = api.create();

  @Test
  void readerFollowsOutputAsInputArrives() {
    String process = box.spawn("while IFS= read -r line; do echo \"<$line>\"; done");

    try (Wire reader = connect(process)) {
      type(process, "a b\n");
      assertThat(decode(reader.nextFrame())).isEqualTo("<a b>\n");
      api.advance(5);
      assertThat(reader.nextFrame()).isEqualTo("{\"type\":\"heartbeat\"}");
      box.call("POST " + process + "/stdin/close");
      assertThat(reader.reply().text()).isEqualTo("{\"type\":\"exit\",\"exit_code\":0}\n");
    }
  }

  @Test
  void readerThatFallsBehindIsToldWhereOutputNowStarts() {
    String process = box.spawn("read; head -c 3000000 /dev/zero");

    try (Wire reader = connect(process)) {
      type(process, "\n");

      assertThat(Reply.parse(reader.nextFrame()).get("oldest_available_seq"))
          .isEqualTo(box.get(process).at("/output/oldest_seq"));
    }
  }

  @Test
  void sandboxKeepsThirtyTwoMebibytesOfOutputInAll() {
    List<String> processes = new ArrayList<>();
    for (int i = 0; i < 33; i++) {
      processes.add(box.spawn("head -c 1M /dev/zero"));
    }

    assertThat(box.get(processes.get(0)).get("output"))
        .hasToString("{\"oldest_seq\":0,\"newest_seq\":0,\"bytes\":0}");
    assertThat(box.get(processes.get(1)).at("/output/bytes").asLong()).isEqualTo(1 << 20);
  }

  @Test
  void deleteKillsWhatIgnoresTermOnceTheGraceIsOver() {
    box.stdout("mkfifo /told");
    String process = box.spawn("trap 'echo > /told' TERM; while :; do sleep 9 & wait; done");

    try (Wire delete = api.open(box.route("DELETE " + process + "?grace_ms=3000"))) {
      box.stdout("cat /told");
      assertThat(box.get(process).get("state").asText()).isEqualTo("terminating");
      api.advance(3);

      assertThat(delete.reply().data().toString())
          .contains("\"signal\":\"killed\"", "\"tree_exited\":true");
    }
  }

  @Test
  void graceLongerThanTheAgentsPatienceIsABadGateway() {
    api.useAutoClock();
    Api.Box auto = api.create();
    String process = auto.spawn("trap '' TERM; sleep 600");

    assertThat(auto.call("DELETE " + process + "?grace_ms=50000").toString())
        .startsWith("502")
        .contains("process agent unavailable");
  }

  @Test
  void seventeenthOpenRequestIsRefused() {
    String process = box.spawn("cat");
    List<Wire> readers = new ArrayList<>();
    for (int i = 0; i < 16; i++) {
      readers.add(connect(process));
    }

    assertThat(box.call("GET /processes").headers()).containsEntry("retry-after", "1");
    Reply seventeenth = box.call("GET " + process + "/connect");
    assertThat(seventeenth.toString()).startsWith("429").contains("process capacity busy");
    assertThat(seventeenth.headers()).doesNotContainKey("retry-after");
    readers.forEach(Wire::close);
  }

  @Test
  void atTheLimitOnlyAnEndedRecordMakesRoom() {
    String first = box.spawn("cat");
    for (int i = 1; i < 128; i++) {
      box.spawn("cat");
    }

    assertThat(box.call("POST /processes", "{'cmd':'true'}").text())
        .contains("process_limit_reached");
    box.call("POST " + first + "/stdin/close");
    box.spawn("true");
    assertThat(box.call("GET " + first).text()).contains("process_not_found");
  }

  @Test
  void interruptEndsATerminalsForegroundJobAndNotItsShell() {
    String shell =
        "/processes/"
            + box.call("POST /processes", "{'pty':{'rows':30}}").data().get("process_id").asText();

    type(shell, "sleep 600\n");
    JsonNode foreground = box.get(shell).get("foreground");
    box.call("POST " + shell + "/signal", "{'signal':'SIGINT'}").data();
    type(shell, "stty size; exit 9\n");

    assertThat(foreground.toString()).contains("\"cmd\":\"sleep\",\"args\":[\"600\"]");
    List<JsonNode> frames = box.call("GET " + shell + "/connect").frames();
    assertThat(String.join("", frames.stream().map(frame -> decode(frame.toString())).toList()))
        .contains("sleep 600\r\n", "30 80\r\n");
    assertThat(box.get(shell).get("exit_code").asInt()).isEqualTo(9);
  }

  @Test
  void noGraceLeavesAHandlerNoTime() {
    String process = box.spawn("trap 'exit 0' TERM; sleep 1000 & wait");

    assertThat(box.call("DELETE " + process + "?grace_ms=0").data().get("signal").asText())
        .isEqualTo("killed");
  }

  @Test
  void inputBeyondThePipeWaitsForTheReader() {
    api.useAutoClock();
    Api.Box auto = api.create();
    String body = "{'data_base64':'" + "A".repeat(200_000) + "'}";

    assertThat(
            auto.call("POST " + auto.spawn("sleep 40; cat >/dev/null") + "/input", body).status())
        .isEqualTo(200);
    assertThat(auto.call("POST " + auto.spawn("sleep 1000") + "/input", body).status())
        .isEqualTo(502);
  }

  @Test
  void terminalsEchoComesInEventsOfAtMost32Kibibytes() {
    String process =
        "/processes/"
            + box.call("POST /processes", "{'cmd':'cat','pty':{}}")
                .data()
                .get("process_id")
                .asText();

    type(process, ("x".repeat(99) + "\n").repeat(1000));

    try (Wire reader = connect(process)) {
      assertThat(decode(reader.nextFrame())).hasSize(32_768);
    }
  }

  @Test
  void timesHaveNanosecondsOnAMovingClock() {
    api.useAutoClock();
    Api.Box auto = api.create();

    assertThat(
            Stream.generate(() -> auto.get(auto.spawn("true")).get("created_at").asText())
                .limit(10))
        .anyMatch(time -> time.matches(".*\\.\\d{7,9}Z"));
  }

  private Wire connect(String process) {
    Wire wire = api.open(box.route("GET " + process + "/connect"));
    assertThat(wire.status()).isEqualTo(200);
    return wire;
  }

  private void type(String process, String text) {
    String base64 = Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
    box.call("POST " + process + "/input", "{'data_base64':'" + base64 + "'}").data();
  }

  private static String decode(String frame) {
    return new String(
        Base64.getDecoder().decode(Reply.parse(frame).path("data_base64").asText()), UTF_8);
  }
}
