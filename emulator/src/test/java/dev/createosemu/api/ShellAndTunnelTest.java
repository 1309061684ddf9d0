package dev.createosemu.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.testing.Api;
import dev.createosemu.testing.Wire;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ShellAndTunnelTest {
  @AutoClose private final Api api = new Api();
  private final Api.Box box = api.create("'envs':{'SECRET':'x'},'auto_pause_after_seconds':60");

  @Test
  void shellTakesFramesAndGivesTheTerminalsBytes() {
    try (Wire shell = api.open(box.route("POST /shell"))) {
      assertThat(shell.status()).isEqualTo(101);
      shell.write(new byte[] {1, 0, 0, 0, 4, 0, 24, 0, 80});
      shell.write(keys("echo \"$(stty size) $PWD $TERM [$SECRET]\"; exit\n"));

      var reply = shell.reply();
      assertThat(reply.headers())
          .containsEntry("upgrade", "tcp-tunnel")
          .containsEntry("connection", "Upgrade");
      assertThat(reply.text()).contains("24 80 /root xterm-256color []\r\n");
    }
  }

  @Test
  void shellShowsAGapThatItsLineHides() {
    try (Wire shell = api.open(box.route("POST /shell"))) {
      assertThat(shell.status()).isEqualTo(101);
      shell.write(keys("git gc 2>&- | head; exit\n"));

      assertThat(shell.reply().text()).contains("not emulated: git gc\r\n");
    }
  }

  @Test
  void attachedShellHoldsOffAutoPauseAndAPauseClosesIt() {
    try (Wire shell = api.open(box.route("POST /shell"))) {
      shell.readThrough("# ");
      api.advance(3600);
      assertThat(box.status()).isEqualTo("running");

      box.pause();
      assertThat(shell.reply().text()).isEmpty();
    }
  }

  @Test
  void closingTheConnectionEndsTheShellAndItsJob() {
    box.stdout("mkfifo /held");
    try (Wire watcher = box.stream("cat /held")) {
      try (Wire shell = api.open(box.route("POST /shell"))) {
        shell.status();
        shell.write(keys("exec 3>/held; echo up >&3; sleep 600\n"));
        assertThat(watcher.nextFrame()).contains("up");
      }

      assertThat(watcher.nextFrame()).isEqualTo("{\"exit_code\":0}");
    }
  }

  @Test
  void oversizedFrameClosesTheShell() {
    try (Wire shell = api.open(box.route("POST /shell"))) {
      shell.readThrough("# ");

      assertThat(shell.write(new byte[] {0, 0, 0x10, 0, 1}).reply().text()).isEmpty();
    }
  }

  @Test
  void webSocketJoinsMessagesIntoTheSameStream() {
    var transcript = new Transcript();
    String path = box.route("GET /shell-ws?token=alice").substring("GET ".length());
    URI uri = URI.create("ws://" + api.emulator().baseUri().getAuthority() + path);
    WebSocket socket =
        HttpClient.newHttpClient().newWebSocketBuilder().buildAsync(uri, transcript).join();
    byte[] frame = keys("echo $((6 * 7)); exit\n");

    socket.sendBinary(ByteBuffer.wrap(frame, 0, 3), true).join();
    socket.sendText(new String(frame, 3, frame.length - 3, UTF_8), true).join();

    assertThat(transcript.whole.join()).contains("42\r\n");
  }

  @Test
  void tunnelCarriesBytesBothWays() {
    box.stdout(
        "mkfifo /loop; (nc -l 7000 < /loop | while read w; do echo \"got $w\"; done > /loop)"
            + " >/dev/null 2>&1 &");

    try (Wire tunnel = api.with("Upgrade", "tcp-tunnel").open(box.route("POST /tunnel/7000"))) {
      assertThat(tunnel.write("one\n").nextFrame()).isEqualTo("got one");
      assertThat(tunnel.write("two\n").nextFrame()).isEqualTo("got two");
    }
    assertThat(box.get("/bandwidth").toString()).contains("\"used_bytes\":16,\"ingress_bytes\":8");
  }

  @Test
  void tunnelToNothingSwitchesAndThenCloses() {
    assertThat(api.with("Upgrade", "tcp-tunnel").call(box.route("POST /tunnel/7000")))
        .hasToString("101 ");
  }

  private static byte[] keys(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return ByteBuffer.allocate(5 + bytes.length)
        .put((byte) 0)
        .putInt(bytes.length)
        .put(bytes)
        .array();
  }

  private static final class Transcript implements WebSocket.Listener {
    final CompletableFuture<String> whole = new CompletableFuture<>();
    private final StringBuilder text = new StringBuilder();

    @Override
    public CompletionStage<?> onBinary(WebSocket socket, ByteBuffer data, boolean last) {
      text.append(UTF_8.decode(data));
      socket.request(1);
      return null;
    }

    @Override
    public CompletionStage<?> onClose(WebSocket socket, int status, String reason) {
      whole.complete(text.toString());
      return null;
    }

    @Override
    public void onError(WebSocket socket, Throwable error) {
      whole.completeExceptionally(error);
    }
  }
}
