package dev.createosemu.api;

import static org.assertj.core.api.Assertions.assertThat;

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
}
