package dev.createosemu.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.Revision;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Wire;
import java.io.ByteArrayInputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the clients that cannot be run here are known to send. */
class ClientHabitsTest {
  private final HttpClient offeringH2c = HttpClient.newHttpClient();
  @AutoClose private final Api api = new Api();

  @Test
  void h2cOfferIsIgnored() throws Exception {
    var reply = offeringH2c.send(request("/v1/whoami").build(), BodyHandlers.ofString());

    assertThat(api.emulator().journal().requests().get(0).headers()).containsKey("http2-settings");
    assertThat(reply.version()).isEqualTo(HttpClient.Version.HTTP_1_1);
    assertThat(reply.statusCode()).isEqualTo(200);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3_000_000})
  void chunkedUploadArrivesWhole(int size) throws Exception {
    byte[] content = new byte[size];
    new Random(1).nextBytes(content);
    Api.Box box = api.create();
    var file = request("/v1/sandboxes/" + box.id() + "/files?path=%2Fa%20b");

    offeringH2c.send(
        file.PUT(BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(content))).build(),
        BodyHandlers.discarding());

    assertThat(api.emulator().journal().requests().get(1).headers())
        .containsEntry("transfer-encoding", "chunked");
    assertThat(box.call("GET /files?path=/a+b").bytes()).isEqualTo(content);
  }

  @Test
  void http2PrefaceGetsAnHttp1RefusalAndAClose() {
    try (var wire = new Wire(api.emulator().baseUri())) {
      var reply = wire.write("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n").reply();

      assertThat(reply.status()).isEqualTo(400);
      assertThat(reply.headers()).containsEntry("connection", "close");
    }
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(api.emulator().baseUri().resolve(path))
        .header("X-Api-Key", "alice");
  }

  @Test
  void unreservedCharactersMayBeEscapedInAPathButNoOthers() {
    String id = api.create().id();

    assertThat(api.call("GET /v1/sandbox%65s/" + id.replace("_", "%5f")).data().get("id").asText())
        .isEqualTo(id);
    assertThat(api.call("GET /v1/sandboxes/" + id.replace("_", "%255F")).status()).isEqualTo(404);
    assertThat(api.call("GET /v1/sandboxes/" + id + "%2Fmetrics").text()).contains("not found");
    assertThat(api.emulator().journal().requests().get(1).path()).isEqualTo("/v1/sandboxes/" + id);
  }

  @Test
  void idPrefixOverridesTheRevisionsWithItsCase() {
    api.reset(settings -> settings.idPrefix("sb-"));
    assertThat(api.create().id()).matches("sb-[0-9a-z]{26}");

    api.reset(settings -> settings.revision(Revision.V2026_11).idPrefix("sb_"));
    assertThat(api.create().id()).matches("sb_[0-9A-Z]{26}");
  }

  @Test
  void bearerPageSaysWhetherAnotherFollows() {
    api.create();
    api.create();
    Api bearer = api.as(null).with("Authorization", "Bearer alice");

    assertThat(bearer.call("GET /v1/sandboxes?limit=1").text()).contains("\"has_next\":true");
    assertThat(bearer.call("GET /v1/sandboxes?limit=2").text()).contains("\"has_next\":false");
  }
}
