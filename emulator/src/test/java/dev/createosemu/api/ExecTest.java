package dev.createosemu.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.Budget;
import dev.createosemu.Revision;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Reply;
import dev.createosemu.testing.Wire;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExecTest {
  private static final String HEARTBEAT = "{\"hb\":true}";

  @AutoClose private final Api api = new Api();

  @Test
  void frameReachesTheClientWhenItIsWritten() {
    try (Wire stream = api.create().stream("echo one; sleep 7; echo two")) {
      assertThat(stream.nextFrame()).isEqualTo("{\"stdout\":\"one\\n\"}");
      api.advance(5);
      assertThat(stream.nextFrame()).isEqualTo(HEARTBEAT);
      api.advance(2);
      assertThat(stream.reply().text()).isEqualTo("{\"stdout\":\"two\\n\"}\n{\"exit_code\":0}\n");
    }
  }

  @Test
  void longSleepOnTheAutoClockStillHasEveryHeartbeat() {
    api.useAutoClock();

    try (Wire stream = api.create().stream("sleep 600")) {
      assertThat(stream.reply().text())
          .isEqualTo((HEARTBEAT + "\n").repeat(120) + "{\"exit_code\":0}\n");
    }
  }

  @Test
  void streamHasNoCapAndNoFrameOverFourKibibytes() {
    Api.Box box = api.create();

    try (Wire stream = box.stream("head -c 3000000 /dev/zero | tr '\\0' x")) {
      List<Integer> sizes =
          stream.reply().frames().stream().map(f -> f.path("stdout").asText().length()).toList();

      assertThat(sizes.stream().mapToInt(size -> size).sum()).isEqualTo(3_000_000);
      assertThat(sizes).allMatch(size -> size <= 4096);
    }
    assertThat(box.get("/bandwidth").get("used_bytes").asLong()).isEqualTo(3_000_000);
  }

  @Test
  void eachByteOfABrokenCharacterIsReplaced() {
    assertThat(api.create().stdout("printf '\\342\\202|\\342\\202\\254'"))
        .isEqualTo("\uFFFD\uFFFD|€");
  }

  @Test
  void signalGivesMinusOneAndNoError() {
    JsonNode result = api.create().bash("kill -TERM $$");

    assertThat(result).hasToString("{\"stdout\":\"\",\"stderr\":\"\",\"exit_code\":-1}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"POST /exec", "POST /exec?stream=1"})
  void disconnectTerminatesTheCommandAndKillsItTwoSecondsLater(String route) {
    Api.Box box = api.create();
    box.stdout("mkfifo /started /told");

    try (Wire unused =
        box.start(
            route, "trap 'echo TERM > /told' TERM; : > /started; while :; do sleep 99; done")) {
      box.stdout("cat /started");
    }

    assertThat(box.stdout("cat /told")).isEqualTo("TERM\n");
    assertThat(box.stdout("pgrep -c sleep")).isEqualTo("1\n");
    api.advance(2);
    assertThat(box.stdout("pgrep -f '[s]leep' || echo none")).isEqualTo("none\n");
  }

  @Test
  void afterAnHourTheCommandIsEnded() {
    api.useAutoClock();
    Api.Box box = api.create();

    try (Wire buffered = box.start("POST /exec", "sleep 2h")) {
      assertThat(buffered.reply().toString()).startsWith("502").contains("upstream error");
    }
    try (Wire stream = box.stream("trap '' TERM; sleep 2h")) {
      assertThat(stream.reply().text()).endsWith(HEARTBEAT + "\n{\"exit_code\":-1}\n");
    }
  }

  @Test
  void pauseCutsTheCall() {
    api.reset(settings -> settings.revision(Revision.V2026_11));
    Api.Box box = api.create();
    box.stdout("mkfifo /started");

    try (Wire stream = box.stream("sleep 60");
        Wire buffered = box.start("POST /exec", ": > /started; sleep 60")) {
      box.stdout("cat /started");
      box.pause();

      assertThat(stream.reply().text())
          .isEqualTo("{\"exit_code\":-1,\"error\":\"internal error\"}\n");
      assertThat(buffered.reply().toString()).startsWith("500").contains("internal error");
    }
  }

  @Test
  void streamedRefusalIsLabelledAsText() {
    Reply reply = api.create().call("POST /exec", "{'stream':true}");

    assertThat(reply).hasToString("400 {\"status\":\"fail\",\"data\":\"required\"}");
    assertThat(reply.headers()).containsEntry("content-type", "text/plain; charset=utf-8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          while :; do :; done 2>/dev/null # steps
          yes # steps
          f() { f; }; f # depth
          x=$(yes) # memory_bytes
          for i in {1..99}; do sleep 9 & done # processes
          yes > /file # stored_bytes
          """)
  void runawayCommandEndsWithTheNameOfItsLimitAndTheSandboxServesOn(String script, String limit) {
    api.reset(
        settings ->
            settings
                .budget(Budget.STEPS, 200_000)
                .budget(Budget.PROCESSES, 20)
                .budget(Budget.MEMORY_BYTES, 1 << 20)
                .budget(Budget.STORED_BYTES, 1 << 20));
    Api.Box box = api.create();

    JsonNode result = box.bash(script);

    assertThat(result.get("exit_code").asInt()).isEqualTo(-1);
    assertThat(result.get("stderr").asText()).contains("budgets." + limit);
    assertThat(box.stdout("rm -f /file; echo ok > /file; cat /file")).isEqualTo("ok\n");
  }

  @Test
  void argumentOf128KibibytesIsTooLong() {
    Api.Box box = api.create();

    assertThat(box.bash("#".repeat(131_071)).get("exit_code").asInt()).isZero();
    assertThat(box.bash("#".repeat(131_072)).toString()).contains("-1", "argument list too long");
  }
}
