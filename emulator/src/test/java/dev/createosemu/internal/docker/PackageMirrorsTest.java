package dev.createosemu.internal.docker;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.OnDocker;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Package managers, with no option or variable, against a mirror that links to its own address. */
@OnDocker
class PackageMirrorsTest {
  @AutoClose private final LoopbackServer mirror = LoopbackServer.plain();

  @AutoClose
  private final Api api =
      TestEngine.start(
          settings -> {
            List.of("pypi.org:443", "registry.npmjs.org:443", "github.com:443", "apt.test:443")
                .forEach(name -> settings.forward(name, mirror.url()));
            return settings.forward("deb.debian.org:80", mirror.url());
          });

  /** The mirror serves its /srv. */
  private final Api.Box publisher = api.create("'envs':{'MIRROR':'" + mirror.url() + "'}");

  @BeforeEach
  void publish() {
    mirror.on("/", this::serveFile).on("/team/", this::serveGit);
  }

  @Test
  void pipAndUvInstall() {
    publisher.stdout(
        """
        mkdir -p /srv/simple/greet /w/greet-1.dist-info; cd /w
        echo 'print("hello")' >greet.py
        printf 'Metadata-Version: 2.1\\nName: greet\\nVersion: 1\\n' >greet-1.dist-info/METADATA
        printf 'Wheel-Version: 1.0\\nRoot-Is-Purelib: true\\nTag: py3-none-any\\n' >greet-1.dist-info/WHEEL
        touch greet-1.dist-info/RECORD; wheel=greet-1-py3-none-any.whl; zip -qr /srv/$wheel .
        echo "<a href='$MIRROR/$wheel#sha256=$(sha256sum </srv/$wheel | cut -c-64)'>$wheel</a>" >/srv/simple/greet/index.html
        """);

    assertThat(
            api.create("'egress':['pypi.org']")
                .stdout(
                    """
                    set -e; uv venv /v; VIRTUAL_ENV=/v uv pip install greet; /v/bin/python -m greet
                    pip install greet >&2; python -m greet
                    """))
        .isEqualTo("hello\nhello\n");
  }

  @Test
  void npmAndBunInstall() {
    publisher.stdout(
        """
        mkdir -p /srv /w/package; cd /w
        echo 'console.log("hello")' >package/index.js
        echo '{"name":"greet","version":"1.0.0"}' >package/package.json
        tar czf /srv/greet.tgz package
        jq '{name, "dist-tags": {latest: .version}, versions: {(.version): (. + {dist: {tarball: "\\(env.MIRROR)/greet.tgz"}})}}' \\
          package/package.json >/srv/greet
        """);

    assertThat(
            api.create()
                .stdout(
                    """
                    set -e; mkdir /a /b; cd /a; npm install greet >&2; node -r greet -e 0
                    jq -r '.packages[].resolved | values' package-lock.json
                    cd /b; bun add greet >&2; bun -e 'require("greet")'
                    """))
        .isEqualTo("hello\nhttps://registry.npmjs.org/greet.tgz\nhello\n");
  }

  @Test
  void gitClonesAndPushes() {
    publisher.stdout("git init -q --bare -b main /srv/team/app.git");

    // Git sends a pack of over 1 MiB in chunks.
    assertThat(
            api.create()
                .stdout(
                    """
                    set -e; git clone https://github.com/team/app.git /first; cd /first
                    head -c 2000000 /dev/urandom >data; git add .
                    git -c user.name=t -c user.email=t@t.example commit -qm first; git push origin HEAD:main
                    git clone https://github.com/team/app.git /second; cmp data /second/data && echo same
                    """))
        .isEqualTo("same\n");
  }

  @Test
  void aptGetInstallsOverHttpAndHttps() {
    publisher.stdout(
        """
        for name in plain secure; do
          mkdir -p /w/$name/{DEBIAN,usr/bin} /srv/$name; cd /srv/$name
          printf 'Package: %s\\nVersion: 1\\nArchitecture: all\\nMaintainer: t\\nDescription: t\\n' $name >/w/$name/DEBIAN/control
          echo "echo $name" | install /dev/stdin /w/$name/usr/bin/$name
          dpkg-deb --build /w/$name . && dpkg-scanpackages . >Packages
        done
        """);
    Api.Box box = api.create();
    box.stdout(
        """
        rm -f /etc/apt/sources.list.d/*
        printf 'deb [trusted=yes] %s ./\\n' http://deb.debian.org/plain https://apt.test/secure >/etc/apt/sources.list
        """);

    assertThat(box.stdout("(apt-get update && apt-get install -y plain secure) >&2; plain; secure"))
        .isEqualTo("plain\nsecure\n");
  }

  private void serveFile(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath().replaceFirst("/$", "/index.html");
    byte[] file = api.emulator().sandbox(publisher.id()).readFile("/srv" + path).orElse(null);
    String type = path.equals("/greet") ? "application/json" : "application/octet-stream";
    if (file == null) {
      exchange.sendResponseHeaders(404, -1);
    } else if (exchange.getRequestMethod().equals("HEAD")) {
      exchange.sendResponseHeaders(200, -1);
    } else {
      LoopbackServer.reply(exchange, path.endsWith(".html") ? "text/html" : type, file);
    }
  }

  /** Speaks Git's smart protocol through the publisher's own Git. */
  private void serveGit(HttpExchange exchange) throws IOException {
    String service = exchange.getRequestURI().toString().replaceFirst(".*git-", "");
    boolean isGreeting = exchange.getRequestMethod().equals("GET");
    String title = "# service=git-" + service + "\n";
    publisher.upload(
        "/request", Base64.getEncoder().encodeToString(exchange.getRequestBody().readAllBytes()));
    publisher.upload("/reply", isGreeting ? "%04x%s0000".formatted(title.length() + 4, title) : "");
    publisher.stdout(
        "base64 -d /request | git %s --stateless-rpc %s /srv/team/app.git >>/reply"
            .formatted(service, isGreeting ? "--advertise-refs" : ""));
    LoopbackServer.reply(
        exchange,
        "application/x-git-" + service + (isGreeting ? "-advertisement" : "-result"),
        api.emulator().sandbox(publisher.id()).readFile("/reply").orElseThrow());
  }
}
