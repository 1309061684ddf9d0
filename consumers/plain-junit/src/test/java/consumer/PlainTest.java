package consumer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.createosemu.Emulator;
import dev.createosemu.SandboxSpec;
import dev.createosemu.junit.CreateOsEmulator;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.PrintStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.net.http.WebSocket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

@CreateOsEmulator(config = "classpath:emulator.yaml")
class PlainTest {
  private static final HttpClient HTTP = HttpClient.newHttpClient();
  private static final ByteArrayOutputStream CONSOLE = new ByteArrayOutputStream();
  private static final List<PrintStream> REAL_CONSOLE = List.of(System.out, System.err);

  @BeforeAll
  static void watchTheConsole() {
    System.setOut(new PrintStream(CONSOLE, true, StandardCharsets.UTF_8));
    System.setErr(System.out);
  }

  @AfterAll
  static void consoleStayedQuiet() {
    System.setOut(REAL_CONSOLE.get(0));
    System.setErr(REAL_CONSOLE.get(1));
    assertEquals("", CONSOLE.toString(StandardCharsets.UTF_8));
  }

  @Test
  void commandsThatUseRelocatedLibrariesWork(Emulator emulator) throws Exception {
    String script =
        "cd /tmp; echo 1 > a; tar czf t a; tar xzOf t | jq '[.] | map(. + 1) | add' | diff a - |"
            + " grep -E '^>'";
    var exec =
        HttpRequest.newBuilder(URI.create(sandboxUrl(emulator) + "/exec"))
            .headers("X-Api-Key", emulator.apiKey(), "Content-Type", "application/json")
            .POST(
                BodyPublishers.ofString("{\"cmd\":\"bash\",\"args\":[\"-c\",\"" + script + "\"]}"));

    String reply = HTTP.send(exec.build(), BodyHandlers.ofString()).body();

    assertTrue(reply.contains("\"stdout\":\"\\u003e 2\\n\""), reply);
    assertEquals(42, Emulator.connect(emulator.baseUri()).seed());
  }

  @Test
  void webSocketOpens(Emulator emulator) {
    var url =
        URI.create(
            sandboxUrl(emulator).replace("http:", "ws:") + "/shell-ws?token=" + emulator.apiKey());

    WebSocket socket =
        HTTP.newWebSocketBuilder().buildAsync(url, new WebSocket.Listener() {}).join();

    assertEquals(socket, socket.sendText("exit\n", true).join());
  }

  @Test
  void nothingCanClashWithTheUsersLibraries() throws Exception {
    var source =
        new File(Emulator.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (var jar = new JarFile(source)) {
      assertEquals(
          List.of(),
          jar.stream()
              .map(JarEntry::getName)
              .filter(name -> name.matches(".*\\.class|META-INF/(services|resources)/.*[^/]"))
              .filter(name -> !name.matches("(META-INF/services/)?dev.createosemu.*"))
              .toList());
    }
    for (String library :
        List.of(
            "org/slf4j/Logger",
            "kotlin/Unit",
            "org/eclipse/jetty/server/Server",
            "com/fasterxml/jackson/core/JsonParser",
            "org/assertj/core/api/Assertions")) {
      assertNull(ClassLoader.getSystemResource(library + ".class"), library);
    }
  }

  private static String sandboxUrl(Emulator emulator) {
    return emulator.baseUri() + "/v1/sandboxes/" + emulator.add(SandboxSpec.running()).id();
  }
}
