package dev.createosemu.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.testing.Api;
import dev.createosemu.testing.Reply;
import dev.createosemu.testing.Wire;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IngressTest {
  private static final String SERVE =
      "cd /srv; echo hello > index.html; python3 -m http.server 8000 >/dev/null 2>&1 &";

  @AutoClose private final Api api = new Api();
  private final Api visitor = api.as(null);
  private final Api.Box box = api.create("'ingress_enabled':true");

  @Test
  void templateLeadsToTheServerWithoutAKeyOrDns() {
    box.stdout(SERVE);

    assertThat(box.get("").get("ingress_url_template").asText())
        .isEqualTo(api.emulator().baseUri() + path("<port>"));
    Reply page = visitor.call("GET " + path(8000));
    assertThat(page).hasToString("200 hello\n");
    assertThat(page.headers().get("content-security-policy"))
        .startsWith("sandbox")
        .doesNotContain("same-origin");
  }

  @Test
  void withADomainRequestsAreRoutedByHost() {
    api.reset(settings -> settings.ingressDomain("sandboxes.test"));
    Api.Box hosted = api.create("'ingress_enabled':true");
    hosted.stdout(SERVE);
    String host = hosted.id().substring(3).toLowerCase(Locale.ROOT) + "-8000.Sandboxes.test:443";

    assertThat(visitor.with("Host", host).call("GET /")).hasToString("200 hello\n");
    assertThat(visitor.with("Host", host).call("POST /_emulator/reset").status()).isEqualTo(501);
    assertThat(visitor.with("Host", "x.sandboxes.test").call("GET /healthz").status())
        .isEqualTo(200);
    assertThat(visitor.with("Host", "x.sandboxes.test").call("GET /").text())
        .endsWith("\n\nExpected: <sandbox-ulid>-<port>.sandboxes.test\n");
  }

  @Test
  void underLocalhostEachSandboxHasAPlainHttpHostAtTheRequestsPort() {
    api.reset(settings -> settings.ingressDomain("localhost"));
    Api.Box hosted = api.with("Host", "127.0.0.1:4321").create("'ingress_enabled':true");
    hosted.stdout(SERVE);
    String label = hosted.id().substring(3);

    assertThat(hosted.get("").get("ingress_url_template").asText())
        .isEqualTo("http://" + label + "-<port>.localhost:4321");
    assertThat(visitor.with("Host", label + "-8000.localhost:4321").call("GET /"))
        .hasToString("200 hello\n");
  }

  @ParameterizedTest
  @CsvSource({
    "/a/b, /docs/?x=../1, ROOT/docs/?x=../1",
    "/a/b, /../../_emulator/, ROOT/_emulator/",
    "/a/b, next, next",
    "/a/b, ../../up, ROOT/up",
    "/a/b/c, .., ROOT/a/",
    "'', docs/, ROOT/docs/",
    "/, https://here:1/docs, http://here:1ROOT/docs",
    "/, //elsewhere.test/docs, //elsewhere.test/docs",
    "/, http://localhost:8000/docs, http://localhost:8000/docs"
  })
  void redirectStaysInsideTheSandbox(String from, String location, String expected) {
    box.spawn(
        "printf 'HTTP/1.1 302 x\\r\\nLocation: %s\\r\\nContent-Length: 0\\r\\n\\r\\n' '"
            + location
            + "' | nc -l 8000");

    assertThat(visitor.with("Host", "here:1").call("GET " + root(8000) + from).headers())
        .containsEntry("location", expected.replace("ROOT", root(8000)));
  }

  private String root(int port) {
    return "/_ingress/" + box.id().substring(3) + "-" + port;
  }

  @ParameterizedTest
  @CsvSource({
    "0, 400 Port in the URL must be between 1 and 65535.",
    "22, 403 This port is not available through public ingress.",
    "1029, 403 This port is not available through public ingress.",
    "5907, 403 This port is not available through public ingress.",
    "80, 502 Couldn't reach a service on port 80 inside the sandbox."
  })
  void portIsRefusedInPlainText(int port, String expected) {
    Reply reply = visitor.call("GET " + path(port));

    assertThat(reply).hasToString(expected + "\n");
    assertThat(reply.headers())
        .containsEntry("content-type", "text/plain; charset=utf-8")
        .containsEntry("x-content-type-options", "nosniff");
  }

  @Test
  void cappedDisabledAndDestroyedSandboxesEachSaySo() {
    box.stdout(SERVE);

    api.emulator().sandbox(box.id()).offerTraffic(Long.MAX_VALUE, 0);
    assertThat(get()).hasToString("503 This sandbox has exhausted its bandwidth quota.\n");
    box.call("DELETE");
    assertThat(get()).hasToString("404 This sandbox no longer exists (destroying).\n");
    box.call("PATCH", "{'ingress_enabled':false}");
    assertThat(get()).hasToString("404 Public access is disabled for this sandbox.\n");
  }

  @Test
  void requestWakesAPausedSandboxAtMostOnceInEightSeconds() {
    box.stdout(SERVE);
    box.pause();
    api.emulator().account("alice").setCredit(false);

    assertThat(get()).hasToString("503 Sandbox is waking up. Retry in a moment.\n");
    api.emulator().account("alice").setCredit(true);
    api.advance(7);
    Reply page = visitor.with("Accept", "text/html").call("GET " + path(8000));
    assertThat(page.toString()).startsWith("200").contains("waking up sandbox…");
    assertThat(page.headers()).containsEntry("retry-after", "3");
    assertThat(box.status()).isEqualTo("paused");

    api.advance(1);
    get();
    api.advance(1);
    assertThat(get()).hasToString("200 hello\n");
  }

  @Test
  void headersAreRewrittenInBothDirections() {
    listenAndReply(
        "HTTP/1.1 200 OK\\r"
            + "\\n"
            + "Set-Cookie: a=1; Domain=evil.example; Path=/\\r"
            + "\\n"
            + "Content-Length: 2\\r"
            + "\\n"
            + "\\r"
            + "\\n"
            + "ok");
    Api client =
        visitor
            .with("Authorization", "Bearer t")
            .with("Cf-Ray", "1")
            .with("X-Forwarded-For", "192.0.2.9");

    Reply reply = client.call("POST " + path(8000) + "/a%20b?q=1", "body");

    assertThat(reply.headers()).containsEntry("set-cookie", "a=1; Path=/");
    assertThat(box.stdout("cat /seen"))
        .startsWith("POST /a%20b?q=1 HTTP/1.1\r\nHost: localhost:8000\r\n")
        .contains(
            "Authorization: Bearer t", "X-Forwarded-For: 127.0.0.1\r", "X-Forwarded-Proto: https")
        .doesNotContain("Cf-Ray", "192.0.2.9")
        .endsWith("\r\n\r\nbody");
  }

  @Test
  void webSocketHandshakeIsFollowedByRawBytes() {
    listenAndReply(
        "HTTP/1.1 101 Switching Protocols\\r\\nUpgrade: websocket\\r\\n\\r\\nfrom server\\n");

    try (Wire wire =
        visitor
            .with("Upgrade", "websocket")
            .with("Connection", "Upgrade")
            .open("GET " + path(8000))) {
      assertThat(wire.nextFrame()).isEqualTo("from server");
      wire.write("from client\n");
      try (Wire seen = box.stream("tail -f /seen | grep -m1 client")) {
        assertThat(seen.nextFrame()).contains("from client");
      }
    }
  }

  @Test
  void sixtyFifthRequestInFlightIsRefused() {
    box.stdout("cd /srv; truncate -s 1G large; python3 -m http.server 8000 >/dev/null 2>&1 &");
    List<Wire> stalled = new ArrayList<>();
    for (int i = 0; i < 64; i++) {
      stalled.add(visitor.open("GET " + path(8000) + "/large"));
      assertThat(stalled.get(i).status()).isEqualTo(200);
    }

    assertThat(get().toString()).startsWith("429 Too many concurrent requests");
    stalled.forEach(Wire::close);
  }

  private void listenAndReply(String reply) {
    box.stdout("printf '" + reply + "' > /reply; nc -l 8000 < /reply > /seen 2>&1 &");
  }

  private Reply get() {
    return visitor.call("GET " + path(8000));
  }

  private String path(Object port) {
    return "/_ingress/" + box.id().substring(3) + "-" + port;
  }
}
