package dev.createosemu.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.ClockMode;
import dev.createosemu.CommandStub;
import dev.createosemu.StubResponse;
import dev.createosemu.UrlStub;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Reply;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TemplatesTest {
  private static final String FROM = "FROM nodeops/sandbox:debian\n";

  @AutoClose private final Api api = new Api();

  @Test
  void instructionsShapeTheBuildAndOnlyFilesAreKept() {
    build(
        "ARG GLOBAL=g\n"
            + FROM
            + """
            ARG GLOBAL
            ARG LOCAL="a b"
            ENV ONE=1 TWO="${LOCAL} c" EMPTY=${NONE:-none}
            ENV OLD the $ONE form
            RUN useradd -m app
            WORKDIR /opt/$ONE
            RUN echo "$GLOBAL|$TWO|$EMPTY|$OLD|$PWD" \\
                > seen
            USER app
            RUN ["sh", "-c", "id -un > $HOME/who"]
            """);

    assertThat(
            api.create("'rootfs':'tools'")
                .stdout("cat /opt/1/seen /home/app/who; echo \"[$ONE]\" $PWD; id -un"))
        .isEqualTo("g|a b c|none|the 1 form|/opt/1\napp\n[] /\nroot\n");
  }

  @Test
  void stepThatLacksAProgramIsSkippedAndSoAreThoseThatNeedWhatItInstalled() {
    api.reset(settings -> settings.strictTemplates(false));

    String log = build(FROM + "RUN apt-get install -y python3\nRUN python3 -V\nRUN touch /done");

    assertThat(log.lines().filter(line -> line.contains("SKIPPED"))).hasSize(2);
    assertThat(api.create("'rootfs':'tools'").stdout("ls /done")).isEqualTo("/done\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          RUN apt-get update | exit code: 127
          RUN apt-get update; true | strict_templates is on
          """)
  void strictBuildFailsOnAProgramThatIsNotEmulated(String step, String reason) {
    assertThat(build(FROM + step)).contains(reason).doesNotContain("done tpl_");
    assertThat(status()).isEqualTo("failed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          RUN no-such-program | exit code: 127
          RUN apt-get update; exit 3 | exit code: 3
          RUN ["no-such-program"] | No such file or directory
          USER ghost\\nRUN true | unable to find user ghost
          RUN apt-get update\\nRUN source /etc/profile | exit code: 127
          RUN apt-get update\\nRUN ./missing.sh | exit code: 127
          RUN apt-get update\\nRUN exit 127 | exit code: 127
          RUN apt-get update\\nRUN apk add curl | exit code: 127
          RUN --mount=type=bind,source=req.txt,target=/r true | "/req.txt": not found
          RUN --mount=type=secret,id=x,required=true true | secret x: not found
          RUN --mount=type=other,target=/r true | unsupported mount type
          RUN --mount=type=bind,target=/r touch /r/f | wrote to /r: Read-only file system
          RUN --mount=type=cache,target=/r,ro touch /r/f | wrote to /r: Read-only file system
          RUN --mount=type=cache,target=/r mkdir /r/d; echo a >/r/d/f\\nRUN --mount=type=cache,target=/r,ro echo b >/r/d/f | wrote to /r: Read-only file system
          RUN --mount=type=bind,target=/r,rw touch /r/f && exit 3 | exit code: 3
          RUN --network=other true | invalid network mode
          RUN --other true | unknown flag: --other
          RUN truncate -s 6G /sparse | exceeds cap 5120 MiB
          ARG =x | ARG names can not be blank
          ENV ALONE | ENV must have two arguments
          ENV A="open | matching quote
          RUN fallocate -l 5G /large | exceeds cap 5120 MiB
          """)
  void anyOtherFailingStepFailsTheBuild(String steps, String reason) {
    assertThat(build(FROM + steps.replace("\\n", "\n")))
        .contains(reason)
        .doesNotContain("uploading");
    assertThat(status()).isEqualTo("failed");
  }

  @Test
  void stubsAnswerAndTheirTimeCountsTowardTheLimit() {
    api.emulator()
        .stub(CommandStub.of("apt-get").takes(Duration.ofSeconds(100)).writesFile("/got", "it"));
    submit("tools", FROM + "RUN apt-get install it");
    submit("slow", FROM + "RUN sleep 600");

    api.advance(131);
    assertThat(status()).isEqualTo("building");
    api.advance(1);
    assertThat(api.create("'rootfs':'tools'").stdout("cat /got")).isEqualTo("it");
    api.advance(472);
    assertThat(api.call("GET /v1/templates/slow").data().get("status").asText())
        .isEqualTo("failed");
  }

  @Test
  void pollingOnTheAutoClockSeesEachStatusOnce() {
    api.reset(settings -> settings.clockMode(ClockMode.AUTO));
    submit("tools", FROM + "RUN sleep 100");

    assertThat(List.of(status(), status(), status()))
        .containsExactly("pending", "building", "ready");
  }

  @Test
  void logIsCutAtItsLimits() {
    List<String> lines =
        build(FROM + "RUN head -c 20000 /dev/zero | tr '\\0' x\nRUN seq 20000").lines().toList();

    assertThat(lines)
        .hasSize(10_001)
        .last()
        .asString()
        .matches("\\[runner] build log truncated after \\d+ bytes / 10000 lines");
    assertThat(lines.stream().filter(line -> line.endsWith("x…[truncated]")))
        .singleElement()
        .satisfies(line -> assertThat(line.getBytes(StandardCharsets.UTF_8)).hasSize(16_384));
    api.advance(Duration.ofDays(30).toSeconds());
    assertThat(api.call("GET /v1/templates/tools/logs").text()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"'# comment', failed", "AS, failed", "AS 1/x, failed", "as base-1, ready"})
  void dockerReadsTheRestOfTheFromLine(String rest, String status) {
    build(FROM.strip() + " " + rest);

    assertThat(status()).isEqualTo(status);
  }

  @Test
  void mountedDirectoriesAndDockersOwnFilesStayOutOfTheTemplate() {
    build(
        FROM
            + """
            RUN --mount=type=cache,target=/c/d --mount=type=tmpfs,dst=/srv echo 1 | tee /c/d/f /srv/f
            RUN --mount=type=cache,target=/c/d cp /c/d/f /kept; echo 10.1.1.1 foo >> /etc/hosts
            """);

    assertThat(
            api.create("'rootfs':'tools'")
                .stdout("cat /kept; ls /c /srv/f; grep -c foo /etc/hosts; true"))
        .isEqualTo("1\n0\n");
  }

  @Test
  void stepWithoutANetworkReachesNoUrl() {
    api.emulator().stub(UrlStub.of("https://a.example/", StubResponse.ok("body")));

    assertThat(
            build(
                FROM
                    + "RUN curl -s https://a.example/\n"
                    + "RUN --network=none curl -s https://a.example/"))
        .containsOnlyOnce("body")
        .contains("exit code: 6");
  }

  @ParameterizedTest
  @CsvSource({
    "alpine, addgroup -S app && adduser -S -G app app, ready",
    "alpine, adduser -D app, ready",
    "alpine, useradd app, failed",
    "debian, adduser --disabled-password --gecos x app, ready",
    "debian, adduser -D app, failed"
  })
  void eachBaseHasItsOwnAccountTools(String base, String command, String status) {
    build("FROM nodeops/sandbox:" + base + "\nRUN " + command + "\nUSER app\nRUN touch ~/mine");

    assertThat(status()).isEqualTo(status);
  }

  private String build(String dockerfile) {
    submit("tools", dockerfile);
    api.advance(60);
    return api.call("GET /v1/templates/tools/logs").text();
  }

  private void submit(String name, String dockerfile) {
    String body = Reply.JSON.valueToTree(Map.of("name", name, "dockerfile", dockerfile)).toString();
    api.with("Content-Type", "application/json")
        .call("POST /v1/templates", body.getBytes(StandardCharsets.UTF_8))
        .data();
  }

  private String status() {
    return api.call("GET /v1/templates/tools").data().get("status").asText();
  }
}
