package dev.createosemu.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.CommandStub;
import dev.createosemu.StubResponse;
import dev.createosemu.UrlStub;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Reply;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TemplateSkipsTest {
  private static final String INSTALL = "RUN apt-get install -y git\n";

  @AutoClose private final Api api = new Api(settings -> settings.strictTemplates(false));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "RUN echo x >/etc/dpkg/dpkg.cfg.d/a",
        "RUN echo x >/etc/apt/sources.list.d/a.list",
        "RUN sed -i s/a/a/ /etc/ssh/sshd_config",
        "RUN case \"$(dpkg --print-architecture)\" in amd64) ;; *) exit 1;; esac",
        "RUN curl -fsSL --proto-redir =https https://files.example/a",
        "RUN useradd -m -G www-data app\nUSER app\nRUN . ~/.profile && sed -i s/a/a/ ~/.bashrc"
      })
  void stepThatTheGuestCanRunPassesEvenAStrictBuild(String steps) {
    api.reset(settings -> settings.strictTemplates(true));
    api.emulator().stub(UrlStub.of("https://files.example/a", StubResponse.ok("a")));

    assertThat(build(steps)).contains("done tpl_");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          apt-get update => apt-get update: it is not emulated
          env A=1 timeout 9 ldconfig => ldconfig: it is not emulated
          apt-get install x || exit 1 => it is not emulated
          bash -euo pipefail -c 'apt-get update | tail -1' => tail -1: its input was skipped
          while mountpoint /mnt; do sleep 1; done => mountpoint /mnt: it is not emulated
          curl -fsS https://a.example/ => no stub answers for its URL
          curl -s https://a.example/ | tar xz -C /srv && test -x /srv/a => may have made /srv/a
          curl -s https://a.example/ | sh && . ~/.tool/env => may have made /root/.tool/env
          curl -sO https://a.example/go1.2.txz && tar xJf go1.2.txz && ls /go => may have made /go
          curl -s https://a.example/ >/a && echo "$(printf %064d 0)  /a" | sha256sum -c => made /a
          f=$(mktemp) && curl -so $f https://a.example/ && tar xJf $f => may have made /tmp/tmp.
          curl -so /bin/tool https://a.example/ && chmod +x /bin/tool && tool => installed tool
          apt-get install ripgrep && rg -V => may have installed rg
          apt-get install git && command -v git => SKIPPED command -v git
          apt-get install git && { which git || exit 1; } => the rest of this step
          apt-get install sudo && echo x >/etc/sudoers.d/a => may have made /etc/sudoers.d/a
          apt-get install sudo && { echo x; } >/etc/sudoers.d/a => the rest of this step
          apt-get install nginx && cp /etc/nginx/a /srv/a => may have made /etc/nginx/a
          apt-get install nginx && mv /etc/nginx/a /srv/a => may have made /etc/nginx/a
          apt-get install postgresql && chown postgres: /srv => may have made postgres
          apt-get install docker.io && useradd -G docker a => may have made docker
          apt-get install git && git clone https://a.example/app.git && cd app => contents of /app
          apt-get install npm && cd /srv && npm ci && ls node_modules => made /srv/node_modules
          case $(uname -m)-$(getconf LONG_BIT) in *64-64) ;; *) exit 1;; esac => the rest of this step
          v=$(getconf LONG_BIT) && test "$v" = 64 => test  = 64: it depends on the result
          sh -c '[ "$(getconf LONG_BIT)" = 64 ] || exit 1' && true => it depends on the result
          ["apt-get", "update"] => the rest of this step: it is not emulated
          """)
  void whatTheGuestCannotRunIsSkippedAndLoggedUnlessTheBuildIsStrict(String step, String logged) {
    assertThat(skipsIn(build("RUN " + step))).anyMatch(line -> line.contains(logged));
    assertThat(status()).isEqualTo("ready");

    api.reset(settings -> settings.strictTemplates(true));
    assertThat(skipsIn(build("RUN " + step))).isEmpty();
    assertThat(status()).isEqualTo("failed");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "RUN false",
        "RUN apt-get update && git --version",
        "RUN apt-get update | false",
        "RUN usermod -aG sudo root && cat /etc/missing",
        "RUN v=$(getconf LONG_BIT) && false",
        "RUN v=$(getconf LONG_BIT); test -f /missing || exit 1",
        "RUN curl -so /tmp/a https://a.example/ && cat /tmp/b",
        "RUN curl -so /tmp/a https://a.example/ && false",
        "RUN curl -so /tmp/a https://a.example/; exit 3",
        "RUN --network=none curl -s https://a.example/",
        "RUN apt-get install -y git && false",
        "RUN set -e; apt-get install -y git; false; true",
        INSTALL + "RUN gti --version",
        INSTALL + "RUN mkdri /a",
        INSTALL + "RUN mkdir --parnets /a",
        INSTALL + "RUN if true; then",
        INSTALL + "RUN cat /missing",
        INSTALL + "RUN cd /missing",
        INSTALL + "RUN . /missing",
        INSTALL + "RUN cp /missing /usr/local/bin/a",
        INSTALL + "RUN mv /missing /usr/local/bin/a",
        INSTALL + "RUN install /missing /usr/local/bin/a",
        INSTALL + "RUN grep -q git /etc/passwd",
        INSTALL + "RUN touch /usr/local/bin/a && a",
        INSTALL + "RUN touch /usr/local/bin/a && /usr/local/bin/a",
        INSTALL + "RUN chown ghost /srv",
        INSTALL + "RUN useradd root",
        INSTALL + "RUN sh -c 'git init /a; cat /missing'",
        INSTALL + "RUN python3 -m venv /v\nRUN . /w/bin/activate",
        INSTALL + "USER nobody\nRUN mkdir /opt/a",
        INSTALL + "USER nobody\nRUN echo x >/etc/a",
        INSTALL + "USER ghost\nRUN true"
      })
  void failureThatNoSkipExplainsFailsTheBuild(String steps) {
    assertThat(build(steps)).contains("ERROR");
    assertThat(status()).isEqualTo("failed");
  }

  @Test
  void restOfAStepRunsAfterASkip() {
    build("RUN apt-get install -y git && useradd worker && mkdir -p /workspace/repo");

    assertThat(inSandbox("id -un worker; ls /workspace")).isEqualTo("worker\nrepo\n");
  }

  @Test
  void eachSkipIsLoggedWithItsReason() {
    String log =
        build(
            """
            RUN apt-get install -y python3-venv
            RUN python3 -m venv /v
            RUN . /v/bin/activate
            RUN ["/v/bin/pip", "list"]
            """);

    assertThat(skipsIn(log))
        .containsExactly(
            "#2 SKIPPED apt-get install -y python3-venv: it is not emulated",
            "#3 SKIPPED python3 -m venv /v: an earlier command may have installed python3",
            "#4 SKIPPED . /v/bin/activate: an earlier command may have made /v/bin/activate",
            "#5 SKIPPED the rest of this step: an earlier command may have made /v/bin/pip");
    assertThat(status()).isEqualTo("ready");
  }

  @Test
  void scriptsOwnTestsKeepTheirAnswers() {
    build(
        INSTALL
            + """
            RUN id git || useradd git
            RUN [ -d /opt/a ] && true || mkdir /opt/a
            RUN if [ -f /etc/a ]; then touch /opt/wrong; fi
            """);

    assertThat(inSandbox("id -un git; ls /opt")).isEqualTo("git\na\n");
  }

  @Test
  void commandsAfterCdRunInTheDirectoryAndASkippedDownloadLeavesNoFile() {
    build(
        INSTALL
            + "RUN git clone a:b /app && cd /app && curl https://a.example/ >got && touch made");

    assertThat(inSandbox("ls /app")).isEqualTo("made\n");
  }

  @Test
  void stepAsAPackagesUserIsSkipped() {
    assertThat(skipsIn(build("RUN apt-get install postgresql\nUSER postgres\nRUN initdb")))
        .contains("#3 SKIPPED this step: an earlier command may have made postgres");
    assertThat(status()).isEqualTo("ready");
  }

  @ParameterizedTest
  @CsvSource({
    "false, 0, git --version, ready",
    "false, 0, cat /missing, failed",
    "false, 100, true, failed",
    "true, 0, true, ready",
    "true, 0, git --version, failed",
    "true, 0, git --version | cat, failed"
  })
  void stubbedInstallerMayHaveInstalledToo(boolean strict, int exit, String next, String status) {
    api.reset(settings -> settings.strictTemplates(strict));
    api.emulator().stub(CommandStub.of("apt-get").exitsWith(exit));

    build(INSTALL + "RUN " + next);

    assertThat(status()).isEqualTo(status);
  }

  @Test
  void dockerfileInTheShapeOfACiRunnersBuilds() {
    build(
        """
        ARG CLI=1.2.3
        RUN echo 'path-exclude /usr/share/doc/*' >/etc/dpkg/dpkg.cfg.d/slim \\
         && apt-get update && install -d /etc/apt/keyrings \\
         && curl -fsSL https://engine.example/key -o /etc/apt/keyrings/engine.asc \\
         && echo 'deb https://engine.example stable' >/etc/apt/sources.list.d/engine.list \\
         && apt-get install -y engine && rm -rf /var/lib/apt/lists/*
        RUN curl -fsSL -o /tmp/cli.tgz "https://cli.example/cli_$CLI.tgz" \\
         && echo "$(printf %064d 0)  /tmp/cli.tgz" | sha256sum -c - && tar xzf /tmp/cli.tgz -C /tmp \\
         && install -m 755 "/tmp/cli_$CLI/bin/cli" /usr/local/bin/cli && rm -rf /tmp/cli*
        RUN mkdir -p /opt/ci && cd /opt/ci && curl -fsSL -o ci.tgz https://ci.example/ci.tgz \\
         && tar xzf ci.tgz && rm ci.tgz && ./bin/setup.sh
        RUN curl -fsSL https://engine.example | sh \\
         && useradd -m ci && usermod -aG engine ci && chown -R ci:ci /opt/ci
        RUN printf '%s\\n' '#!/usr/bin/env bash' 'echo started' >/opt/start && chmod +x /opt/start
        """);

    assertThat(inSandbox("/opt/start; stat -c %U /opt/ci; ls /etc/apt/sources.list.d"))
        .isEqualTo("started\nci\ndebian.sources\nengine.list\n");
  }

  @Test
  void dockerfileInTheShapeOfACodingAgentsBuilds() {
    build(
        """
        RUN export DEBIAN_FRONTEND=noninteractive && apt-get update && apt-get install -y sudo
        RUN id dev >/dev/null 2>&1 || useradd -m dev \\
         && echo 'dev ALL=(ALL) ALL' >/etc/sudoers.d/dev && chmod 440 /etc/sudoers.d/dev
        RUN d=$(mktemp -d) && curl -fsSL https://agent.example/get | AGENT_HOME="$d" bash \\
         && install "$(readlink -f "$d/bin/agent")" /usr/local/bin/agent && rm -rf "$d" \\
         && agent --version && touch /done
        """);

    assertThat(inSandbox("ls /done /home; ls /tmp")).isEqualTo("/done\n\n/home:\ndev\n");
  }

  private String build(String steps) {
    Map<String, String> template =
        Map.of("name", "tools", "dockerfile", "FROM nodeops/sandbox:debian\n" + steps);
    byte[] body = Reply.JSON.valueToTree(template).toString().getBytes(StandardCharsets.UTF_8);
    api.with("Content-Type", "application/json").call("POST /v1/templates", body).data();
    api.advance(60);
    return api.call("GET /v1/templates/tools/logs").text();
  }

  private String status() {
    return api.call("GET /v1/templates/tools").data().get("status").asText();
  }

  private String inSandbox(String script) {
    assertThat(api.call("GET /v1/templates/tools/logs").text()).contains("done tpl_");
    return api.create("'rootfs':'tools'").stdout(script);
  }

  private static List<String> skipsIn(String log) {
    return log.lines().filter(line -> line.contains("SKIPPED")).toList();
  }
}
