package dev.createosemu.internal.docker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.Budget;
import dev.createosemu.CommandRun;
import dev.createosemu.CommandStub;
import dev.createosemu.Plan;
import dev.createosemu.internal.docker.engine.Engine;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.OnDocker;
import dev.createosemu.testing.Wire;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

@OnDocker
class RealProgramsTest {
  @AutoClose private final Api api = TestEngine.start();
  private final Api.Box box = api.create("'ingress_enabled':true,'envs':{'WHO':'world'}");

  @Test
  void execEndsAsTheContractSays() {
    assertThat(
            box.stdout("python3 -c 'import os; print(2 ** 70, os.environ[\"WHO\"], os.getcwd())'"))
        .isEqualTo("1180591620717411303424 world /\n");
    assertThat(box.bash("echo oops >&2; exit 3").toString())
        .contains("\"stderr\":\"oops\\n\"", "\"exit_code\":3");
    assertThat(box.bash("kill -9 $$").get("exit_code").asInt()).isEqualTo(-1);
    assertThat(box.stdout("(sleep 0.1; echo late) & echo early")).isEqualTo("early\nlate\n");
    assertThat(box.call("POST /exec", "{'cmd':'/opt/none'}").data().at("/result/error").asText())
        .isEqualTo("fork/exec /opt/none: no such file or directory");
    assertThat(api.emulator().sandbox(box.id()).commands().get(0).answer())
        .isEqualTo(CommandRun.Answer.REAL);
  }

  @Test
  void streamGivesOutputWhileTheProgramRuns() {
    try (Wire stream = box.stream("echo one; " + TestEngine.until("[ -e /go ]") + "echo two")) {
      assertThat(stream.nextFrame()).isEqualTo("{\"stdout\":\"one\\n\"}");
      box.upload("/go", "");
      assertThat(stream.nextFrame()).isEqualTo("{\"stdout\":\"two\\n\"}");
      assertThat(stream.nextFrame()).isEqualTo("{\"exit_code\":0}");
    }
  }

  @Test
  void fileLargerThanTheWorldMayStoreGoesInAndOutWhole() {
    byte[] content = new byte[24 << 20];
    new Random(1).nextBytes(content);
    try (Api small = TestEngine.start(settings -> settings.budget(Budget.STORED_BYTES, 1 << 20))) {
      Api.Box other = small.create();
      small.call(other.route("PUT /files?path=/data/in"), content).data();
      other.stdout("cp /data/in /data/out");

      assertThat(Arrays.mismatch(other.call("GET /files?path=/data/out").bytes(), content))
          .isEqualTo(-1);
    }
  }

  @Test
  void managedProcessTakesInputAndSurvivesAPauseWithItsHooks() {
    box.stdout(
        """
        for hook in pre-pause post-resume; do
          printf '#!/bin/sh\\necho %s >>/log\\n' $hook >/etc/createos/$hook.d/note
          chmod +x /etc/createos/$hook.d/note
        done
        """);
    String process =
        box.spawn(
            "kept=$RANDOM; echo $kept >/kept; read line; [ $(cat /kept) = $kept ] && exit $line");

    box.pause();
    assertThat(box.status()).isEqualTo("paused");
    box.resume();
    box.call("POST " + process + "/input", "{'data_base64':'Nwo='}").data();

    assertThat(box.get(process + "/wait").get("exit_code").asInt()).isEqualTo(7);
    assertThat(box.stdout(TestEngine.until("grep -q post /log") + "cat /log"))
        .isEqualTo("pre-pause\npost-resume\n");
  }

  @Test
  void sandboxPausesItself() {
    try (Wire stream =
        box.stream("curl -sX POST http://127.0.0.1:1029/self/pause >/dev/null; echo asked")) {
      stream.nextFrame();
      api.advance(10);

      assertThat(box.status()).isEqualTo("paused");
    }
  }

  @Test
  void shellIsARealTerminal() {
    byte[] line =
        "python3 -c 'import os; print(os.get_terminal_size().columns * 2)'; exit\n".getBytes(UTF_8);
    try (Wire shell = api.open(box.route("POST /shell"))) {
      shell.status();
      shell.write(new byte[] {1, 0, 0, 0, 4, 0, 24, 0, 111});
      shell.write(
          ByteBuffer.allocate(5 + line.length).put((byte) 0).putInt(line.length).put(line).array());

      assertThat(shell.reply().text()).contains("222\r\n");
    }
  }

  @Test
  void nodeServerAnswersAtItsPublicUrlAndThroughATunnel() {
    box.spawn(
        "node -e 'require(\"http\").createServer((q, r) => r.end(`node saw"
            + " ${q.url}`)).listen(3000)'");
    box.stdout(TestEngine.untilListening(3000));
    String path =
        URI.create(box.get("").get("ingress_url_template").asText().replace("<port>", "3000"))
            .getPath();

    assertThat(api.call("GET " + path + "/hello?x=1")).hasToString("200 node saw /hello?x=1");
    try (Wire tunnel = api.with("Upgrade", "tcp-tunnel").open(box.route("POST /tunnel/3000"))) {
      tunnel.status();
      assertThat(tunnel.write("GET /in HTTP/1.0\r\n\r\n").reply().text()).endsWith("node saw /in");
    }
  }

  @Test
  void metricsShowWhatIsMeasured() {
    box.spawn("python3 -c 'held = b\"x\" * (300 << 20); open(\"/held\", \"w\")\nwhile True: pass'");
    box.stdout(TestEngine.until("[ -e /held ]") + "sleep 1.2");
    api.advance(60);

    JsonNode metrics = box.get("/metrics");
    assertThat(metrics.get("memory_bytes").asLong()).isBetween(300L << 20, 400L << 20);
    assertThat(metrics.get("cpu_cores_used").asDouble()).isPositive().isLessThanOrEqualTo(1);
  }

  @Test
  void stubsAnswerForCommandsAlsoInsideScripts() {
    api.emulator()
        .stub(CommandStub.of("git").withArgs("push").printsError("rejected\n").exitsWith(9));
    api.emulator()
        .stub(
            CommandStub.of("shout")
                .runs(
                    call -> {
                      call.stdout()
                          .print(
                              new String(call.stdin().readAllBytes(), UTF_8)
                                      .toUpperCase(Locale.ROOT)
                                  + call.args());
                      return 0;
                    }));

    assertThat(
            box.call("POST /exec", "{'cmd':'git','args':['push']}")
                .data()
                .at("/result/exit_code")
                .asInt())
        .isEqualTo(9);
    assertThat(box.stdout("git push 2>&1; echo $?; git --version; echo hi | shout 'a b'"))
        .matches("rejected\n9\ngit version .*\nHI\n\\[a b]");

    api.emulator().stub(CommandStub.of("sh").withArgs("other"));
    assertThat(
            box.call("POST /exec", "{'cmd':'/bin/sh','args':['-c','git push']}")
                .data()
                .at("/result/exit_code")
                .asInt())
        .isEqualTo(9);

    api.emulator().clearStubs();
    assertThat(box.bash("shout").get("exit_code").asInt()).isEqualTo(127);
  }

  @Test
  void twentySandboxesRunAtOnce() {
    try (Api many = TestEngine.start(settings -> settings.plan(Plan.ENTERPRISE))) {
      List<CompletableFuture<Api.Box>> made =
          IntStream.range(0, 20)
              .mapToObj(
                  i ->
                      CompletableFuture.supplyAsync(
                          () -> many.create("'envs':{'N':'" + i + "'}"), Engine.THREADS))
              .toList();
      made.forEach(each -> each.join().stdout("echo $N >/mine"));

      assertThat(
              made.stream().map(each -> Integer.valueOf(each.join().stdout("cat /mine").strip())))
          .containsExactlyElementsOf(IntStream.range(0, 20).boxed().toList());
    }
  }
}
