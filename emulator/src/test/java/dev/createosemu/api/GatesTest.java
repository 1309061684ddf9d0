package dev.createosemu.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.Revision;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Reply;
import dev.createosemu.testing.Wire;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GatesTest {
  @AutoClose private final Api api = new Api();

  @Test
  void maintenanceSparesOnlyTheProbesAndIsWrappedByRevision() {
    api.reset(settings -> settings.maintenance(true));
    assertThat(api.call("GET /healthz").status()).isEqualTo(200);
    assertThat(api.call("GET /v1/shapes").text())
        .isEqualTo("{\"status\":\"error\",\"message\":\"service under maintenance\",\"code\":503}");

    api.reset(settings -> settings.maintenance(true).revision(Revision.V2026_11));
    assertThat(api.call("GET /v1/shapes"))
        .hasToString("503 {\"status\":\"fail\",\"data\":\"service under maintenance\"}");
  }

  @Test
  void readyzFailsInEachRevisionsWords() {
    api.reset(settings -> settings.ready(false));
    assertThat(api.call("GET /readyz").json().get("message").asText())
        .isEqualTo("database unreachable");

    api.reset(settings -> settings.ready(false).revision(Revision.V2026_11));
    assertThat(api.call("GET /readyz").toString())
        .startsWith("503")
        .endsWith("\"data\":{\"ready\":false,\"reason\":\"scheduler unreachable\"}}");
  }

  @Test
  void rateLimitCountsEachAddressInAFixedWindow() {
    api.reset(settings -> settings.rateLimit(true));
    assertThat(api.call("GET /v1/nope").headers())
        .containsEntry("x-ratelimit-limit", "300")
        .containsEntry("x-ratelimit-remaining", "299")
        .containsEntry("x-ratelimit-reset", "60");
    api.advance(15);
    for (int i = 0; i < 299; i++) {
      api.as("key" + i).call("GET /v1/whoami").data();
    }

    Reply refused = api.with("Origin", "https://app.example").call("GET /v1/shapes");

    assertThat(refused).hasToString("429 {\"status\":\"fail\",\"data\":\"rate limit exceeded\"}");
    assertThat(refused.headers())
        .containsEntry("retry-after", "45")
        .doesNotContainKeys("x-ratelimit-limit", "vary", "access-control-allow-origin");
    assertThat(api.call("GET /healthz").headers()).doesNotContainKey("x-ratelimit-limit");
    assertThat(api.with("X-Forwarded-For", "192.0.2.1, 127.0.0.1").call("GET /v1/shapes").status())
        .isEqualTo(200);
    api.advance(45);
    assertThat(api.call("GET /v1/shapes").headers()).containsEntry("x-ratelimit-remaining", "299");
  }

  @Test
  void compressedBodyIsInflatedAndThenLimited() throws IOException {
    Api gzipped = api.with("Content-Encoding", "gzip").with("Content-Type", "application/json");

    assertThat(gzipped.call("POST /v1/sandboxes", gzip("{\"shape\":\"s-1vcpu-1gb\"}")).status())
        .isEqualTo(200);
    assertThat(gzipped.call("POST /v1/sandboxes", gzip(" ".repeat(262_145))))
        .hasToString("413 {\"status\":\"fail\",\"data\":{\"body\":\"request body too large\"}}");
    assertThat(gzipped.call("POST /v1/sandboxes", "{'shape':'s-1vcpu-1gb'}").text())
        .contains("invalid JSON");
  }

  @Test
  void oversizedBodyIsRefusedEvenWhenChunkedOrFarTooLarge() {
    byte[] chunked = ("40001\r\n" + "x".repeat(0x40001) + "\r\n0\r\n\r\n").getBytes(UTF_8);

    assertThat(api.with("Transfer-Encoding", "chunked").call("GET /healthz", chunked).status())
        .isEqualTo(413);
    assertThat(api.as(null).call("POST /v1/sandboxes", new byte[20 << 20]).status()).isEqualTo(413);
  }

  @Test
  void contentTypeIsCaseSensitive() {
    Reply reply =
        api.with("Content-Type", "Application/JSON")
            .call("POST /v1/sandboxes", "{}".getBytes(UTF_8));

    assertThat(reply.status()).isEqualTo(415);
  }

  @Test
  void repliesAreWrittenAsGoWritesThem() {
    api.emulator().clock().advance(Duration.ofMillis(120));
    Api.Box box = api.create("'LABELS':{'b':'<a&b>\\u2028','a':'😀\\ud800'}");

    Reply reply = box.call("GET");

    assertThat(reply.headers()).containsEntry("content-type", "application/json");
    assertThat(reply.text())
        .contains("\"labels\":{\"a\":\"😀\uFFFD\",\"b\":\"\\u003ca\\u0026b\\u003e\\u2028\"}")
        .contains("\"created_at\":\"2026-06-28T12:00:00.12Z\"");
    assertThat(box.call("GET /metrics").text()).contains("\"cpu_cores_allocated\":1,");
  }

  @Test
  void undefinedMethodIsRefusedBeforeEveryGate() {
    Reply reply = api.call("BREW /healthz");

    assertThat(reply).hasToString("400 Invalid http method");
    assertThat(reply.headers()).doesNotContainKey("x-request-id");
  }

  @Test
  void headHasTheHeadersOfGetAndNoBody() {
    Reply head = api.call("HEAD /v1/rootfs");

    assertThat(head.headers().get("content-length"))
        .isEqualTo(Integer.toString(api.call("GET /v1/rootfs").bytes().length));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "GET /v1/sandboxes/a%2Fb HTTP/1.1",
        "GET /v1/sandboxes/%zz HTTP/1.1",
        "GET /v1/sandboxes/%00 HTTP/1.1",
        "GET /v1//sandboxes HTTP/1.1",
        "GET /../../etc/passwd HTTP/1.1",
        "GET /v1/<script> HTTP/1.1",
        "GET /v1/sandboxes/é;x=1 HTTP/1.1",
        "GET /v1/metrics?from=%&to=%ff%fe HTTP/1.1",
        "GET v1 HTTP/1.1",
        "GET /v1/nope HTTP/9.9",
        "TRACE /v1/whoami HTTP/1.1",
        "CONNECT /v1/whoami HTTP/1.1",
        "POST /v1/sandboxes HTTP/1.1\r\nContent-Length: -1",
        "GET /v1/nope HTTP/1.1\r\nno colon",
        "garbage"
      })
  void malformedRequestGetsAFailEnvelope(String start) {
    try (var wire = new Wire(api.emulator().baseUri())) {
      Reply reply = wire.write(start + "\r\nHost: localhost\r\nX-Api-Key: alice\r\n\r\n").reply();

      assertThat(reply.status()).as("%s", reply).isBetween(400, 499);
      assertThat(reply.json().get("status").asText()).isEqualTo("fail");
      assertThat(reply.text()).doesNotContain("<");
    }
  }

  @Test
  void brokenChunkGetsAFailEnvelopeAndLeavesNoFile() {
    Api.Box box = api.create();
    Api chunked = api.with("Transfer-Encoding", "chunked");
    byte[] body = "2\r\n{}\r\nzz\r\n".getBytes(UTF_8);

    for (String route : List.of("POST /v1/sandboxes", box.route("PUT /files?path=/f"))) {
      assertThat(chunked.call(route, body))
          .hasToString("400 {\"status\":\"fail\",\"data\":\"bad request\"}");
    }
    assertThat(box.call("GET /files?path=/f").status()).isEqualTo(404);
  }

  @Test
  void plainBodyLabelledAsCompressedIsUnreadable() {
    assertThat(api.with("Content-Encoding", "br").tryCreate("'name':'a'").text())
        .contains("invalid JSON");
  }

  private static byte[] gzip(String text) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }
}
