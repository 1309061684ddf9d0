package dev.createosemu.internal.docker;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.createosemu.SandboxControl;
import dev.createosemu.StubResponse;
import dev.createosemu.UrlStub;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.OnDocker;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

@OnDocker
class EgressTest {
  private static final String FETCH =
      "node -e 'fetch(process.argv[1]).then(r => r.text()).then(console.log, () =>"
          + " console.log(\"failed\"))' ";

  private final AtomicLong uploaded = new AtomicLong();
  private final HttpServer server = serve();

  @AutoClose
  private final Api api =
      TestEngine.start(
          settings -> {
            for (String host : List.of("pypi.example", "registry.npm.example", "git.example")) {
              settings.forward(host + ":80", "127.0.0.1:" + server.getAddress().getPort());
            }
            return settings;
          });

  private final Api.Box box = api.create("'name':'client'");

  @AfterEach
  void stopServer() {
    server.stop(0);
  }

  @Test
  void pipInstallsThroughForward() {
    box.stdout(
        """
        mkdir -p /srv/simple/greet /w/greet-1.dist-info; cd /w
        echo 'print("hello from pip")' >greet.py
        printf 'Metadata-Version: 2.1\\nName: greet\\nVersion: 1\\n' >greet-1.dist-info/METADATA
        printf 'Wheel-Version: 1.0\\nRoot-Is-Purelib: true\\nTag: py3-none-any\\n' >greet-1.dist-info/WHEEL
        touch greet-1.dist-info/RECORD
        zip -qr /srv/greet-1-py3-none-any.whl .
        echo '<a href="/greet-1-py3-none-any.whl">greet</a>' >/srv/simple/greet/index.html
        """);

    assertThat(
            api.create("'egress':['@pypi']")
                .stdout(
                    "pip -q install --trusted-host pypi.example -i http://pypi.example/simple greet"
                        + " && python3 -m greet"))
        .isEqualTo("hello from pip\n");
  }

  @Test
  void npmInstallsThroughForward() {
    box.stdout(
        """
        mkdir -p /srv /w/package; cd /w
        echo 'console.log("hello from npm")' >package/index.js
        echo '{"name":"greet","version":"1.0.0"}' >package/package.json
        tar czf /srv/greet.tgz package
        jq '{name, "dist-tags": {latest: .version}, versions: {(.version): (. + {dist: {tarball: "http://registry.npm.example/greet.tgz"}})}}' package/package.json >/srv/greet
        """);

    assertThat(
            api.create("'egress':['@npm']")
                .stdout(
                    "mkdir /app; cd /app; npm install --no-audit --registry"
                        + " http://registry.npm.example greet >&2 && node -r greet -e 0"))
        .isEqualTo("hello from npm\n");
  }

  @Test
  void gitClonesThroughForward() {
    box.stdout(
        """
        git init -q /srv/app; cd /srv/app
        echo 'print("hello from git")' >main.py
        git add .; git -c user.name=t -c user.email=t@t.example commit -qm first; git update-server-info
        """);

    assertThat(
            api.create()
                .stdout("git clone -q http://git.example/app/.git /app && python3 /app/main.py"))
        .isEqualTo("hello from git\n");
  }

  @Test
  void uploadStallsAtTheQuotaAndGoesOnAfterARecharge() {
    SandboxControl control = api.emulator().sandbox(box.id());
    control.offerTraffic(control.state().bandwidth().remainingBytes() - 1_000_000, 0);
    String upload =
        box.spawn("head -c 8000000 /dev/zero >/z; curl -sf -H Expect: -T /z http://git.example/up");

    // Once capped, names stop resolving.
    box.stdout(TestEngine.until("! getent hosts git.example"));
    assertThat(box.get("/bandwidth").get("capped").asBoolean()).isTrue();
    assertThat(box.get(upload).get("state").asText()).isEqualTo("running");
    assertThat(uploaded.get()).isZero();

    box.call("POST /bandwidth/recharge", "{'add_bytes':1073741824}").data();
    assertThat(box.get(upload + "/wait").get("exit_code").asInt()).isZero();
    assertThat(uploaded.get()).isEqualTo(8_000_000);
  }

  @Test
  void urlStubsAnswerEveryClientOverHttpAndHttps() {
    api.emulator().stub(UrlStub.of("https://api.example/v1/*", StubResponse.ok("secure")));
    api.emulator().stub(UrlStub.of("http://api.example:8000/", StubResponse.ok("plain")));

    assertThat(
            box.stdout(
                FETCH
                    + "https://api.example/v1/a; curl -sS https://api.example/v1/b"
                    + " http://api.example:8000/; python3 -c 'import urllib.request as u;"
                    + " print(u.urlopen(\"https://api.example/v1/c\").read())'"))
        .isEqualTo("secure\nsecureplainb'secure'\n");
    assertThat(box.get("/bandwidth").get("ingress_bytes").asLong()).isGreaterThanOrEqualTo(23);
  }

  @Test
  void rulesRefuseWithTheContractsExitCodes() {
    api.emulator().stub(UrlStub.of("https://*.example/*", StubResponse.ok("hi")));

    box.call("PUT /egress", "{'egress':['yes.example']}").data();
    assertThat(
            box.stdout(
                "curl -s https://yes.example/; curl -s https://no.example/; echo $?; "
                    + FETCH
                    + "https://no.example/"))
        .isEqualTo("hi35\nfailed\n");

    box.call("PUT /egress", "{'egress':['192.0.2.1']}").data();
    assertThat(
            box.stdout(
                "curl -s https://yes.example/; echo $?; curl -s http://192.0.2.2:81/; echo $?"))
        .isEqualTo("6\n7\n");
  }

  @Test
  void whatNothingAnswersFailsAndIsReported() {
    assertThat(
            box.stdout(
                "getent ahostsv4 $HOSTNAME; curl -s https://nowhere.example/; echo $?; curl -s"
                    + " http://git.example:81/; echo $?"))
        .isEqualTo("6\n7\n");

    assertThat(api.emulator().unemulated().toString())
        .contains("nowhere.example", "git.example:81")
        .doesNotContain("client");
  }

  @Test
  void connectionsPastTheLimitAreRefusedAndReported() {
    api.emulator().stub(UrlStub.of("http://192.0.2.1/*", StubResponse.ok("")));

    assertThat(
            box.stdout(
                """
                python3 -c '
                import socket
                held = []
                try:
                    while True:
                        held.append(socket.create_connection(("192.0.2.1", 80)))
                except ConnectionRefusedError:
                    print(len(held))'
                """))
        .isEqualTo("512\n");
    assertThat(api.emulator().unemulated().toString()).contains("more than 512 connections");
  }

  @Test
  void onlyMembersOfANetworkReachEachOtherByName() {
    api.call("POST /v1/networks", "{'name':'backend'}").data();
    Api.Box web = api.create("'name':'web','networks':[{'id':'backend'}]");
    web.spawn("echo served >/page; python3 -m http.server -d / 8000");
    web.stdout(TestEngine.untilListening(8000));
    String script = "curl -s web.fc.local:8000/page; echo $?";
    assertThat(box.stdout(script)).isEqualTo("6\n");

    box.call("POST /networks", "{'id':'backend'}").data();

    assertThat(box.stdout(script + "; curl -s web.fc.local:8001; echo $?"))
        .isEqualTo("served\n0\n7\n");
  }

  private HttpServer serve() {
    try {
      var made = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
      made.createContext("/", this::answer);
      made.start();
      return made;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Publishes the first sandbox's /srv, and counts what is uploaded. */
  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      if (exchange.getRequestMethod().equals("PUT")) {
        uploaded.set(exchange.getRequestBody().transferTo(OutputStream.nullOutputStream()));
        exchange.sendResponseHeaders(204, -1);
        return;
      }
      String path = exchange.getRequestURI().getPath().replaceFirst("/$", "/index.html");
      Optional<byte[]> file = api.emulator().sandbox(box.id()).readFile("/srv" + path);
      exchange
          .getResponseHeaders()
          .set("Content-Type", path.endsWith(".html") ? "text/html" : "text/plain");
      exchange.sendResponseHeaders(file.isPresent() ? 200 : 404, 0);
      exchange.getResponseBody().write(file.orElse(new byte[0]));
    }
  }
}
