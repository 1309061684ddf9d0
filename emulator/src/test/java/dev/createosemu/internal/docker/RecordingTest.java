package dev.createosemu.internal.docker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.ClockMode;
import dev.createosemu.CommandStub;
import dev.createosemu.Emulator;
import dev.createosemu.Settings;
import dev.createosemu.internal.config.ConfigFile;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.OnDocker;
import dev.createosemu.testing.PythonJob;
import dev.createosemu.testing.Wire;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real jobs, recorded on the engine and replayed without it. */
@OnDocker
class RecordingTest {
  private static final String WHEEL = "greet-1-py3-none-any.whl";

  /** Counts posts, streams events, and answers one WebSocket message. */
  private static final String SERVER =
      """
      import base64, hashlib, http.server, socket, time
      class Handler(http.server.BaseHTTPRequestHandler):
          protocol_version = "HTTP/1.1"
          posts = []
          def reply(self, status, **headers):
              self.send_response(status)
              for name, value in headers.items(): self.send_header(name.replace("_", "-"), value)
              self.end_headers()
          def do_POST(self):
              self.posts.append(self.rfile.read(int(self.headers["Content-Length"])))
              body = b" ".join(self.posts + [socket.gethostname().encode()])
              self.reply(200, Content_Length=len(body))
              self.wfile.write(body)
          def do_GET(self):
              if key := self.headers["Sec-WebSocket-Key"]:
                  accept = hashlib.sha1((key + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11").encode()).digest()
                  self.reply(101, Upgrade="websocket", Connection="Upgrade", Sec_WebSocket_Accept=base64.b64encode(accept).decode())
                  size, mask = self.rfile.read(2)[1] & 127, self.rfile.read(4)
                  text = bytes(byte ^ mask[i % 4] for i, byte in enumerate(self.rfile.read(size)))
                  self.wfile.write(bytes([0x81, size]) + text.upper())
                  return
              self.reply(200, Content_Type="text/event-stream", Transfer_Encoding="chunked")
              for n in range(3):
                  self.wfile.write(b"9\\r\\ndata: %d\\n\\n\\r\\n" % n)
                  time.sleep(0.05)
              self.wfile.write(b"0\\r\\n\\r\\n")
      http.server.ThreadingHTTPServer(("", 8000), Handler).serve_forever()
      """;

  @TempDir private Path folder;
  @AutoClose private final LoopbackServer mirror = LoopbackServer.plain();

  @Test
  void installServerForkAndTemplateReplayAlike() throws IOException {
    byte[] wheel = wheel();
    mirror
        .on(
            "/simple/",
            it ->
                LoopbackServer.reply(
                    it, "text/html", "<a href='/%s'>%1$s</a>".formatted(WHEEL).getBytes(UTF_8)))
        .on("/" + WHEEL, it -> LoopbackServer.reply(it, "application/zip", wheel));

    List<String> seen = both(RecordingTest::installServeAndFork);

    assertThat(seen)
        .contains(
            "made\nhello\n",
            "a NAME",
            "a b NAME",
            "data: 0\n\ndata: 1\n\ndata: 2\n\n",
            "PING",
            "a b c NAME",
            "hello\nFORK\n");
  }

  @Test
  void filesSignalsAndInputReplayWithAnotherSecret() throws IOException {
    List<String> real;
    try (Api api = recording()) {
      real = PythonJob.run(api, "first-secret");
    }
    assertThat(real).contains("1\n2\n", "42", "1180591620717411303424\nTHE-TOKEN\n");
    assertThat(Files.readString(file())).doesNotContain("first-secret");

    try (Api api = replaying()) {
      assertThat(PythonJob.run(api.as("bob"), "another-secret")).isEqualTo(real);
    }
  }

  @Test
  void terminalSignalStubAndRawTunnelReplayAlike() {
    List<String> seen =
        both(
            api -> {
              api.emulator().stub(CommandStub.of("tool").prints("stubbed\n"));
              Api.Box box = api.create();
              String shell =
                  "/processes/"
                      + box.call("POST /processes", "{'cmd':'sh','pty':{'rows':24,'cols':80}}")
                          .data()
                          .get("process_id")
                          .asText();
              box.call("POST " + shell + "/input", "{'data_base64':'dG9vbDsgZXhpdAo='}").data();
              String screen = box.outputOf(shell);
              String echo =
                  box.spawn(
                      "exec python3 -c 'import socket; c = socket.create_server((\"\","
                          + " 7000)).accept()[0]; c.send(b\"hi\\n"
                          + "\"); c.send(c.recv(9).upper()); input()'");
              box.stdout(TestEngine.untilListening(7000));
              String heard;
              try (Wire tunnel =
                  api.with("Upgrade", "tcp-tunnel").open(box.route("POST /tunnel/7000"))) {
                heard = tunnel.nextFrame() + tunnel.write("there\n").nextFrame();
              }
              box.call("POST " + echo + "/signal", "{'signal':'SIGTERM'}").data();
              return List.of(screen, heard, box.get(echo + "/wait").get("signal").asText());
            });

    assertThat(seen.get(0)).contains("stubbed");
    assertThat(seen.subList(1, 3)).containsExactly("hiTHERE", "terminated");
  }

  @Test
  void thirtyCommandsAtOnceOnTheSmallestShapeReplayAlike() {
    List<String> seen =
        both(
            api -> {
              String id =
                  api.call("POST /v1/sandboxes", "{'shape':'s-1vcpu-256mb'}")
                      .data()
                      .get("id")
                      .asText();
              var threads = Executors.newFixedThreadPool(30);
              List<CompletableFuture<String>> all =
                  IntStream.range(0, 30)
                      .mapToObj(
                          n ->
                              CompletableFuture.supplyAsync(
                                  () -> api.box(id).stdout("sleep 0.1; echo " + n), threads))
                      .toList();
              threads.shutdown();
              return all.stream().map(CompletableFuture::join).toList();
            });

    assertThat(seen).isEqualTo(IntStream.range(0, 30).mapToObj(n -> n + "\n").toList());
  }

  private static List<String> installServeAndFork(Api api) {
    TestEngine.build(api, "tools", "RUN echo made >/made");
    Api.Box box =
        api.box(
            api.call(
                    "POST /v1/sandboxes",
                    "{'shape':'s-1vcpu-1gb','rootfs':'tools','ingress_enabled':true}")
                .data()
                .get("id")
                .asText());
    List<String> seen = new ArrayList<>();
    seen.add(
        box.stdout(
            "python3 -m venv --system-site-packages --without-pip /v && /v/bin/python -m pip"
                + " install greet"));
    seen.add(box.stdout("cat /made; /v/bin/python -m greet"));
    box.upload("/server.py", SERVER);
    String server = box.spawn("exec python3 /server.py");
    box.stdout(TestEngine.untilListening(8000));
    String url = "/_ingress/" + box.id().substring("sb_".length()) + "-8000/";
    seen.add(api.call("POST " + url, "a").text());
    seen.add(api.call("POST " + url, "b").text());
    seen.add(api.call("GET " + url).text());
    seen.add(
        overWebSocket(URI.create("ws://" + api.emulator().baseUri().getAuthority() + url), "ping"));
    String name = box.get("").get("name").asText();
    try (Wire tunnel = api.with("Upgrade", "tcp-tunnel").open(box.route("POST /tunnel/8000"))) {
      tunnel.status();
      tunnel.write("POST / HTTP/1.1\r\nContent-Length: 1\r\n\r\nc").readThrough("\r\n\r\n");
      seen.add(tunnel.readThrough(name));
    }
    box.call("DELETE " + server).data();
    box.pause();
    Api.Box fork = box.fork();
    seen.add(
        fork.stdout("/v/bin/python -m greet; hostname")
            .replace(fork.get("").get("name").asText(), "FORK"));
    return seen.stream().map(it -> it.replace(name, "NAME")).toList();
  }

  private static String overWebSocket(URI url, String message) {
    var answer = new CompletableFuture<String>();
    WebSocket.Listener listener =
        new WebSocket.Listener() {
          @Override
          public CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
            answer.complete(text.toString());
            return answer;
          }
        };
    WebSocket socket =
        HttpClient.newHttpClient().newWebSocketBuilder().buildAsync(url, listener).join();
    socket.sendText(message, true).join();
    String text = answer.orTimeout(60, TimeUnit.SECONDS).join();
    socket.abort();
    return text;
  }

  private static byte[] wheel() throws IOException {
    Map<String, String> files =
        Map.of(
            "greet.py", "print('hello')",
            "greet-1.dist-info/METADATA", "Metadata-Version: 2.1\nName: greet\nVersion: 1\n",
            "greet-1.dist-info/WHEEL",
                "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
            "greet-1.dist-info/RECORD", "");
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  /** Records a job, replays it with other ids, and returns what both gave. */
  private List<String> both(Function<Api, List<String>> job) {
    List<String> real;
    try (Api api = recording()) {
      real = job.apply(api);
    }
    try (Api api = replaying()) {
      assertThat(job.apply(api)).isEqualTo(real);
      assertThat(api.emulator().unemulated()).isEmpty();
    }
    return real;
  }

  private Path file() {
    return folder.resolve("job.json");
  }

  private Api recording() {
    return TestEngine.start(
        settings -> settings.record(file()).varying("TOKEN").forward("pypi.org:443", mirror.url()));
  }

  private Api replaying() {
    Settings base = Settings.builder().clockMode(ClockMode.MANUAL).build();
    return new Api(Emulator.start(ConfigFile.at(file()).over(base)));
  }
}
