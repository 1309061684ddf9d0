package dev.createosemu.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.CommandStub;
import dev.createosemu.StubResponse;
import dev.createosemu.UrlStub;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Reply;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StrictTemplatesTest {
  private static final String INSTALL =
      "RUN apt-get update && apt-get install -y --no-install-recommends git python3 postgresql"
          + " && apt-get clean && rm -rf /var/lib/apt/lists/*\n";

  @AutoClose private final Api api = new Api();
  private int builds;

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          apt-get install no-such-package => apt-get install no-such-package
          useradd app && usermod -aG sudo app => usermod -aG sudo app
          apt-get update 2>/dev/null | tail -1 => apt-get update
          apt-get update >/dev/null 2>&1 || true => apt-get update
          apt-get update >/dev/null 2>&1 & wait => apt-get update
          ["apt-get", "update"] => apt-get update
          curl -fs https://get.example/ 2>&- | sh => GET https://get.example/
          """)
  void gapFailsTheBuildAndEachWayOnWorks(String step, String gap) {
    Build strict = build("RUN " + step);

    assertThat(strict.status).isEqualTo("failed");
    assertThat(strict.advice())
        .contains("strict_templates: not emulated: " + gap + "\n", "stub", "--runtime docker")
        .contains("set strict_templates to false", "replay a recording");

    stubInstallers();
    api.emulator().stub(CommandStub.of("usermod"));
    assertThat(build("RUN " + step).status).isEqualTo("ready");
    api.reset(settings -> settings.strictTemplates(false));
    assertThat(build("RUN " + step).status).isEqualTo("ready");
  }

  @Test
  void settingIsNotOfferedWhereItWouldNotHelp() {
    assertThat(build("RUN ls --hyperlink").advice())
        .contains("--hyperlink", "stub")
        .doesNotContain("to false");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "RUN pip install --no-cache-dir requests && rm -rf /root/.cache/pip",
        "WORKDIR /app\nRUN echo {} >package.json && npm ci && npm cache clean --force",
        "RUN curl -fsSL https://get.example/ | bash - && apt-get install -y nodejs",
        "RUN useradd -m -s /bin/bash app && mkdir -p /w && chown -R app:app /w\nUSER app\nRUN id",
        "RUN groupadd -g 1000 app && useradd -u 1000 -g app -m app",
        "RUN id app >/dev/null 2>&1 || useradd app",
        "RUN cd /opt/app || mkdir /opt/app",
        "RUN ln -sf /usr/bin/python3 /usr/local/bin/python",
        "RUN rm -rf /var/cache/apt/archives/*.deb /tmp/* /var/tmp/* /usr/share/doc/*"
      })
  void ordinaryDockerfileBuildsWithItsInstallersStubbed(String steps) {
    stubInstallers();

    Build build = build(INSTALL + steps);

    assertThat(build.status).as(build.log).isEqualTo("ready");
    assertThat(build.log).doesNotContain("SKIPPED", "createos-emulator:");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          git --version => git
          git --version 2>/dev/null | head -1 => git
          git config --global a.b c || true => git
          ["git", "--version"] => git
          command -v git => /bin/git
          which git || exit 1 => /bin/git
          /opt/venv/bin/pytest --version => /opt/venv/bin/pytest
          chown postgres /srv => chown
          sed -i s/a/b/ /etc/postgresql/main.conf => sed
          """)
  void stepThatNeedsMoreThanTheInstallerNamesAStubThatIsEnough(String step, String program) {
    stubInstallers();

    assertNeedsStubOf(program, INSTALL + "RUN " + step);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          curl -fsSL https://get.example/ | sh && uv --version => uv
          curl -fsSL https://get.example/ | sh && ~/.local/bin/uv -V => /root/.local/bin/uv
          curl -fsSLo a.tgz https://get.example/ && tar xzf a.tgz => tar
          curl -so a https://get.example/ && echo "$(printf %064d 0)  a" | sha256sum -c => sha256sum
          """)
  void stepThatNeedsTheRealDownloadNamesAStubThatIsEnough(String step, String program) {
    stubInstallers();

    assertNeedsStubOf(program, "RUN " + step);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          . /opt/venv/bin/activate => /opt/venv/bin/activate => /opt/venv/bin/activate
          echo x >/etc/sudoers.d/app => /etc/sudoers.d/app => /etc/sudoers.d/app
          cd /usr/lib/git-core && touch a => /usr/lib/git-core => /usr/lib/git-core/any
          cd /usr/lib/git-core || exit 1 => /usr/lib/git-core => /usr/lib/git-core/any
          npm ci && ls node_modules => /node_modules => /node_modules/any
          """)
  void stepThatNeedsAFileNamesIt(String step, String named, String written) {
    stubInstallers();
    assertThat(build(INSTALL + "RUN " + step).advice())
        .contains("would have made " + named + ", have a command stub write it");

    api.emulator().stub(CommandStub.of("apt-get").writesFile(written, ""));
    assertThat(build(INSTALL + "RUN " + step).status).isEqualTo("ready");
  }

  @Test
  void stepAsAPackagesUserSaysHowToGetTheUser() {
    String steps = "USER postgres\nRUN true";
    stubInstallers();

    assertThat(build(INSTALL + steps).advice())
        .contains("If the real apt-get would have made the user or group postgres");
    assertThat(build(INSTALL + "RUN id postgres || useradd postgres\n" + steps).status)
        .isEqualTo("ready");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "RUN git --version",
        "RUN cat /missing",
        INSTALL + "RUN exit 3",
        INSTALL + "RUN id postgres || useradd postgres\nRUN false",
        INSTALL + "RUN useradd root",
        INSTALL + "RUN apk add git"
      })
  void dockerfilesOwnFailureBlamesNoStub(String steps) {
    stubInstallers();

    Build build = build(steps);

    assertThat(build.status).isEqualTo("failed");
    assertThat(build.advice()).isEmpty();
  }

  private void assertNeedsStubOf(String program, String steps) {
    Build build = build(steps);
    assertThat(build.status).isEqualTo("failed");
    assertThat(build.advice()).as(build.log).containsOnlyOnce("stub " + program);

    api.emulator().stub(CommandStub.of(program));
    assertThat(build(steps).status).isEqualTo("ready");
  }

  private void stubInstallers() {
    api.emulator().stub(CommandStub.of("apt-get"));
    api.emulator().stub(CommandStub.of("pip"));
    api.emulator().stub(CommandStub.of("npm"));
    api.emulator().stub(UrlStub.of("https://get.example/", StubResponse.ok("true\n")));
  }

  private Build build(String steps) {
    String name = "tools-" + ++builds;
    Map<String, String> template =
        Map.of("name", name, "dockerfile", "FROM nodeops/sandbox:debian\n" + steps);
    byte[] body = Reply.JSON.valueToTree(template).toString().getBytes(UTF_8);
    api.with("Content-Type", "application/json").call("POST /v1/templates", body).data();
    api.advance(60);
    return new Build(
        api.call("GET /v1/templates/" + name).data().get("status").asText(),
        api.call("GET /v1/templates/" + name + "/logs").text());
  }

  private record Build(String status, String log) {
    String advice() {
      return log.lines()
          .filter(line -> line.contains("createos-emulator:"))
          .map(line -> line + "\n")
          .collect(Collectors.joining());
    }
  }
}
