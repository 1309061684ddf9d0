package dev.createosemu.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.createosemu.Emulator;
import dev.createosemu.SandboxSpec;
import dev.createosemu.Settings;
import dev.createosemu.internal.config.ConfigFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.util.Map;
import java.util.concurrent.CountDownLatch;

/**
 * Loads the classes that a usual run needs, so that the JVM can list them for a class-data archive.
 */
public final class WarmUp {
  private WarmUp() {}

  public static void main(String[] args) throws IOException {
    Main.leaveOutLocaleData();
    var nowhere = new PrintWriter(Writer.nullWriter());
    Main.run(new String[] {"--port=0"}, Map.of(), nowhere, nowhere, new CountDownLatch(0));
    new ConfigFile("warm-up", "seed: 1".getBytes(UTF_8)).over(Settings.defaults());
    try (Emulator emulator = Emulator.start()) {
      String id = emulator.add(SandboxSpec.running()).id();
      post(emulator, "/v1/sandboxes", "{\"shape\":\"s-1vcpu-1gb\"}");
      post(
          emulator,
          "/v1/sandboxes/" + id + "/exec",
          "{\"cmd\":\"bash\",\"args\":[\"-lc\",\"ls | cat\"]}");
      post(emulator, "/v1/sandboxes/" + id + "/pause", "{}");
      post(emulator, "/_emulator/reset", "{}");
      post(emulator, "/_emulator/worlds", "{}");
    }
  }

  private static void post(Emulator emulator, String path, String json) throws IOException {
    var connection =
        (HttpURLConnection) emulator.baseUri().resolve(path).toURL().openConnection(Proxy.NO_PROXY);
    connection.setRequestProperty("X-Api-Key", emulator.apiKey());
    connection.setRequestProperty("Content-Type", "application/json");
    connection.setDoOutput(true);
    connection.getOutputStream().write(json.getBytes(UTF_8));
    connection.getInputStream().readAllBytes();
  }
}
