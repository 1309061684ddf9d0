package dev.createosemu.internal.docker;

import static dev.createosemu.internal.docker.LoopbackServer.reply;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import dev.createosemu.SandboxControl;
import dev.createosemu.StubResponse;
import dev.createosemu.UrlStub;
import dev.createosemu.internal.wire.HttpHead;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.OnDocker;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** HTTP through a forward whose target is a URL. */
@OnDocker
class MirrorTest {
  private static final int PATIENCE_MILLIS = 30_000;

  @AutoClose private final LoopbackServer mirror = LoopbackServer.plain().on("/", this::describe);

  @AutoClose
  private final ServerSocket bare = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());

  @AutoClose
  private final Api api =
      TestEngine.start(
          settings ->
              settings
                  .forward("index.test:443", mirror.url())
                  .forward("192.0.2.1:8443", mirror.url())
                  .forward("folder.test:443", mirror.url() + "/under/")
                  .forward("bare.test:443", "http://127.0.0.1:" + bare.getLocalPort()));

  private final Api.Box box = api.create();

  MirrorTest() throws IOException {
    bare.setSoTimeout(PATIENCE_MILLIS);
  }

  @Test
  void requestsShareOneConnectionAndNameTheirOrigin() {
    mirror.on("/empty", exchange -> exchange.sendResponseHeaders(204, -1));

    assertThat(
            box.stdout(
                """
                curl -sS -w '%{num_connects}\\n' 'https://index.test/a?b=%2F' https://index.test/empty \\
                  --next -w '%{num_connects}\\n' -I -o /dev/null https://index.test/empty \\
                  --next -w '%{num_connects}\\n' -d 12345 https://index.test/c \\
                  --next -0 https://192.0.2.1:8443/d
                """))
        .isEqualTo(
            """
            GET /a?b=%2F index.test https 0
            1
            0
            0
            POST /c index.test https 5
            0
            GET /d 192.0.2.1:8443 https 0
            """);
  }

  @Test
  void largeBodiesPassWholeWithALengthOrInChunks() {
    mirror.on(
        "/echo",
        exchange -> {
          byte[] body = exchange.getRequestBody().readAllBytes();
          boolean isChunked = exchange.getRequestHeaders().containsKey("Transfer-Encoding");
          exchange.sendResponseHeaders(200, isChunked ? 0 : body.length);
          exchange.getResponseBody().write(body);
        });

    assertThat(
            box.stdout(
                """
                set -e; head -c 20000000 /dev/urandom >/sent
                curl -sS -T /sent https://index.test/echo | cmp - /sent
                cat /sent | curl -sS -T - https://index.test/echo | cmp - /sent; echo same
                """))
        .isEqualTo("same\n");
    assertThat(box.get("/bandwidth").get("used_bytes").asLong())
        .isBetween(40_000_000L, 41_000_000L);
    assertThat(box.get("/bandwidth").get("ingress_bytes").asLong())
        .isBetween(40_000_000L, 41_000_000L);
  }

  @Test
  void redirectsAndPagesLeadBackThroughTheOriginAndFilesStayAsTheyAre() {
    byte[] link = (mirror.url() + "/under/next\n").getBytes(UTF_8);
    mirror
        .on("/under/page", exchange -> reply(exchange, "text/html; charset=utf-8", link))
        .on("/under/file", exchange -> reply(exchange, "application/octet-stream", link))
        .on(
            "/under/packed",
            exchange -> {
              exchange.getResponseHeaders().set("Content-Type", "application/vnd.a.v1+json");
              exchange.getResponseHeaders().set("Content-Encoding", "gzip");
              exchange.sendResponseHeaders(200, 0);
              try (var packed = new GZIPOutputStream(exchange.getResponseBody())) {
                packed.write(link);
              }
            })
        .on(
            "/under/moved",
            exchange -> {
              exchange.getResponseHeaders().set("Location", mirror.url() + "/under/next");
              exchange.sendResponseHeaders(302, -1);
            });

    assertThat(box.stdout("curl -sSL --compressed https://folder.test/{moved,page,packed,file}"))
        .isEqualTo(
            """
            GET /under/next folder.test https 0
            https://folder.test/next
            https://folder.test/next
            %s/under/next
            """
                .formatted(mirror.url()));
  }

  @Test
  void pathThatLeavesTheUrlIsNotPassedOn() {
    assertThat(box.stdout("curl -s --path-as-is https://folder.test/../a; echo $?"))
        .isEqualTo("52\n");
    assertThat(api.emulator().unemulated().toString()).contains("/../a is not under that URL");
  }

  @Test
  void stubAnswersFirstAndTheMirrorTheRest() {
    api.emulator().stub(UrlStub.of("https://index.test/b", StubResponse.ok("stubbed\n")));

    assertThat(box.stdout("curl -sS https://index.test/{a,b,c}"))
        .isEqualTo("GET /a index.test https 0\nstubbed\nGET /c index.test https 0\n");
  }

  @Test
  void egressRulesApply() {
    box.call("PUT /egress", "{'egress':['folder.test']}").data();

    assertThat(box.stdout("curl -s https://index.test/; echo $?; curl -s https://folder.test/"))
        .isEqualTo("35\nGET /under/ folder.test https 0\n");
  }

  @Test
  void uploadStallsAtTheQuotaAndGoesOnAfterARecharge() {
    var uploaded = new AtomicLong();
    mirror.on(
        "/up",
        exchange -> {
          uploaded.set(bodyLengthOf(exchange));
          exchange.sendResponseHeaders(204, -1);
        });
    SandboxControl control = api.emulator().sandbox(box.id());
    control.offerTraffic(control.state().bandwidth().remainingBytes() - 1_000_000, 0);
    String upload = box.spawn("head -c 4000000 /dev/zero | curl -sf -T - https://index.test/up");

    box.stdout(TestEngine.until("! getent hosts index.test"));
    assertThat(uploaded.get()).isZero();

    box.call("POST /bandwidth/recharge", "{'add_bytes':1073741824}").data();
    assertThat(box.get(upload + "/wait").get("exit_code").asInt()).isZero();
    assertThat(uploaded.get()).isEqualTo(4_000_000);
  }

  @Test
  void refusalBeforeTheBodyReachesTheGuest() throws IOException {
    String curl =
        box.spawn(
            "head -c 9000000 /dev/zero >/z; curl -s -H Expect: -T /z https://bare.test/ >/out");
    try (Socket connection = acceptRequest()) {
      send(connection, "HTTP/1.1 413 Too Large\r\nContent-Length: 3\r\n\r\nno\n");

      assertThat(box.get(curl + "/wait").get("exit_code").asInt()).isZero();
    }
    assertThat(box.stdout("cat /out")).isEqualTo("no\n");
  }

  @Test
  void replyComesAsItIsSentAndOneThatBreaksOffIsNotWhole() throws IOException {
    String curl = box.spawn("curl -sN https://bare.test/ >/out");
    try (Socket connection = acceptRequest()) {
      send(connection, "HTTP/1.1 200 OK\r\nContent-Type: application/json\r\n");
      send(connection, "Transfer-Encoding: chunked\r\n\r\n3\r\n{}\n\r\n");
      box.stdout(TestEngine.until("grep -q {} /out"));
    }

    assertThat(box.get(curl + "/wait").get("exit_code").asInt()).isEqualTo(18);
  }

  @Test
  void upgradedConnectionCarriesBytesBothWays() throws IOException {
    String client =
        box.spawn(
            """
            node -e 'https.get("https://bare.test/", {headers: {Connection: "Upgrade", Upgrade: "echo"}})
              .on("upgrade", (_, socket) => { socket.write("ping"); socket.pipe(process.stdout) })' >/out
            """);
    try (Socket connection = acceptRequest()) {
      send(connection, "HTTP/1.1 101 OK\r\nConnection: Upgrade\r\nUpgrade: echo\r\n\r\n");
      connection.getOutputStream().write(connection.getInputStream().readNBytes(4));
    }

    assertThat(box.get(client + "/wait").get("exit_code").asInt()).isZero();
    assertThat(box.stdout("cat /out")).isEqualTo("ping");
  }

  @Test
  void silentMirrorIsLetGoWithItsSandbox() throws IOException {
    box.spawn("curl https://bare.test/");
    try (Socket connection = acceptRequest()) {
      box.call("DELETE ").data();
      api.advance(60);

      assertThat(connection.getInputStream().read()).isEqualTo(-1);
    }
  }

  @Test
  void mirrorThatIsDownRefusesTheConnection() throws IOException {
    bare.close();

    assertThat(box.stdout("curl -s https://bare.test/; echo $?")).isEqualTo("7\n");
  }

  private Socket acceptRequest() throws IOException {
    Socket connection = bare.accept();
    connection.setSoTimeout(PATIENCE_MILLIS);
    assertThat(HttpHead.read(connection.getInputStream())).isNotNull();
    return connection;
  }

  private static void send(Socket connection, String text) throws IOException {
    connection.getOutputStream().write(text.getBytes(UTF_8));
  }

  private void describe(HttpExchange exchange) throws IOException {
    reply(
        exchange,
        "%s %s %s %s %s\n"
            .formatted(
                exchange.getRequestMethod(),
                exchange.getRequestURI(),
                exchange.getRequestHeaders().getFirst("Host"),
                exchange.getRequestHeaders().getFirst("X-Forwarded-Proto"),
                bodyLengthOf(exchange)));
  }

  private static long bodyLengthOf(HttpExchange exchange) throws IOException {
    return exchange.getRequestBody().transferTo(OutputStream.nullOutputStream());
  }
}
