package dev.createosemu.internal.http.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.Emulator;
import dev.createosemu.Fault;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Wire;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every URL that a named world gives out leads back to it. All the worlds here have one seed. */
class WorldUrlsTest {
  @AutoClose private final Api root = new Api();
  private final Api world = new Api(root.emulator().newWorld());
  private final String basePath = world.emulator().baseUri().getPath();

  @Test
  void publicUrlLiesUnderTheWorldsPath() {
    serve(root, "root");
    URI url = serve(world, "world");

    assertThat(url.toString()).startsWith(world.emulator().baseUri() + "/_ingress/");
    assertThat(visit(url)).isEqualTo("200 world\n");
    world.emulator().inject(Fault.status(418).forPath("/_ingress/**"));
    assertThat(visit(url)).startsWith("418");
  }

  @ParameterizedTest
  @ValueSource(strings = {"localhost", "sandboxes.test"})
  void underADomainTheHostNamesTheWorld(String domain) {
    root.reset(settings -> settings.ingressDomain(domain));
    world.reset(settings -> settings.ingressDomain(domain));
    URI atRoot = serve(root, "root");
    URI inWorld = serve(world, "world");

    assertThat(inWorld.getHost())
        .isEqualTo(
            atRoot
                .getHost()
                .replace(domain, basePath.replace("/_worlds/", "world-") + "." + domain));
    assertThat(visit(atRoot)).isEqualTo("200 root\n");
    assertThat(visit(inWorld)).isEqualTo("200 world\n");
    assertThat(visit(atRoot.resolve(basePath + "/healthz")))
        .startsWith("404")
        .contains("File not found");
    world.emulator().close();
    assertThat(visit(inWorld)).startsWith("404").contains("there is no world");
  }

  @ParameterizedTest
  @CsvSource({
    "/docs/, ROOT/docs/",
    "next, next",
    "../../../../_emulator/, ROOT/_emulator/",
    "https://here:1/docs, http://here:1ROOT/docs",
    "http://here:1ROOT/docs, http://here:1ROOT/docs"
  })
  void redirectStaysInsideTheSandboxAndTheWorld(String location, String expected) {
    Api.Box box = world.create("'ingress_enabled':true");
    String inWorld = "/_ingress/" + box.id().substring(3) + "-8000";
    box.spawn(
        "printf 'HTTP/1.1 302 x\\r\\nLocation: %s\\r\\nContent-Length: 0\\r\\n\\r\\n' '"
            + location.replace("ROOT", basePath + inWorld)
            + "' | nc -l 8000");

    assertThat(world.with("Host", "here:1").call("GET " + inWorld + "/a/b").headers())
        .containsEntry("location", expected.replace("ROOT", basePath + inWorld));
  }

  @Test
  void pageFromAWorldsIngressCannotUseAnyControlApi() {
    String page = serve(world, "page").toString();

    assertThat(root.with("Referer", page).call("GET /_emulator/world").status()).isEqualTo(403);
    assertThat(world.with("Referer", page).call("GET /_emulator/world").status()).isEqualTo(403);
  }

  @Test
  void dashboardIsServedUnderThePath() {
    String location = world.call("GET /_emulator").headers().get("location");

    assertThat(URI.create(basePath + "/_emulator").resolve(location))
        .hasPath(basePath + "/_emulator/");
    assertThat(world.call("GET /_emulator/").text()).contains("src=\"main.js\"");
    assertThat(world.call("GET /_emulator/main.js").status()).isEqualTo(200);
  }

  @Test
  void webSocketTakesTheKeyInItsQueryOnlyInItsWorld() {
    String key = world.emulator().apiKey();
    String call = world.as(key).create().route("GET /shell-ws?token=" + key);

    assertThat(upgrade(world, call)).isEqualTo(101);
    assertThat(upgrade(root, call)).isEqualTo(401);
  }

  @Test
  void httpsHasThePathToo() throws Exception {
    Emulator own = world.emulator();
    String id = world.as(own.apiKey()).create("'ingress_enabled':true").id();
    URI secure = own.httpsBaseUri();
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(secure + "/v1/sandboxes/" + id))
            .header("X-Api-Key", own.apiKey())
            .build();
    HttpClient client = HttpClient.newBuilder().sslContext(own.sslContext()).build();

    assertThat(client.send(request, BodyHandlers.ofString()).body())
        .contains(secure + "/_ingress/");
    assertThat(Emulator.connect(own.baseUri()).httpsBaseUri()).isEqualTo(secure);
  }

  private static int upgrade(Api api, String call) {
    try (Wire wire =
        api.as(null)
            .with("Connection", "Upgrade")
            .with("Upgrade", "websocket")
            .with("Sec-WebSocket-Version", "13")
            .with("Sec-WebSocket-Key", "dGhlIHNhbXBsZSBub25jZQ==")
            .open(call)) {
      return wire.status();
    }
  }

  private static URI serve(Api api, String text) {
    Api.Box box = api.create("'ingress_enabled':true");
    box.stdout(
        "cd /srv; echo " + text + " > index.html; python3 -m http.server 8000 &>/dev/null &");
    return URI.create(
        box.get("").get("ingress_url_template").asText().replace("<port>", "8000") + "/");
  }

  private String visit(URI url) {
    return root.as(null).with("Host", url.getAuthority()).call("GET " + url.getPath()).toString();
  }
}
