package dev.createosemu.benchmarks;

import com.sun.net.httpserver.HttpServer;
import dev.createosemu.Emulator;
import dev.createosemu.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Random;

/** Commands and bytes on their way through a container's agent, against {@code docker exec}. */
final class ContainerTraffic {
  private static final int ROUNDS = 15;
  private static final int BLOCKS = 64;
  private static final byte[] BLOCK = new byte[1 << 20];
  private static final long BYTES = (long) BLOCKS * BLOCK.length;

  private ContainerTraffic() {}

  static void run() throws Exception {
    Table.start("Against `docker exec -i`", "ms", "The engine, ms", "Ratio");
    new Random(1).nextBytes(BLOCK);
    HttpServer server = startServer();
    Settings settings =
        Containers.settings()
            .forward("server.test:80", "127.0.0.1:" + server.getAddress().getPort())
            .build();
    String plain =
        EngineCommands.docker("run", "--detach", "--rm", Containers.image(), "sleep", "600");
    try (Emulator emulator = Emulator.start(settings);
        var connection = new Connection(emulator.baseUri().getPort())) {
      String sandbox = connection.create();
      String file = sandbox + "/files?path=/file";
      Timing.Work pipeIn = () -> pipeIn(plain);
      Timing.Work pipeOut = () -> pipeOut(plain);

      compare(
          "An exec",
          150,
          () -> connection.exec(sandbox, "true"),
          () -> EngineCommands.docker("exec", plain, "sh", "-c", "true"));
      compare("Upload of 64 MiB", ROUNDS, () -> connection.put(file, BLOCK, BLOCKS), pipeIn);
      compare("Download of 64 MiB", ROUNDS, () -> requireWhole(connection.download(file)), pipeOut);
      compare(
          "A guest sends 64 MiB",
          ROUNDS,
          () -> connection.exec(sandbox, "curl -sSf -T /file http://server.test/"),
          pipeOut);
      compare(
          "A guest fetches 64 MiB",
          ROUNDS,
          () -> connection.exec(sandbox, "curl -sSf -o /file http://server.test/"),
          pipeIn);
    } finally {
      server.stop(0);
      EngineCommands.docker("rm", "--force", plain);
    }
  }

  private static void compare(String title, int rounds, Timing.Work ours, Timing.Work theirs)
      throws Exception {
    Table.compare(title, rounds, () -> Timing.millis(ours), () -> Timing.millis(theirs));
  }

  private static HttpServer startServer() throws IOException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            if (exchange.getRequestMethod().equals("GET")) {
              exchange.sendResponseHeaders(200, BYTES);
              writeAll(exchange.getResponseBody());
            } else {
              requireWhole(drain(exchange.getRequestBody()));
              exchange.sendResponseHeaders(204, -1);
            }
          }
        });
    server.start();
    return server;
  }

  private static void pipeIn(String container) throws IOException, InterruptedException {
    Process process = EngineCommands.start("exec", "-i", container, "sh", "-c", "cat >/file");
    writeAll(process.getOutputStream());
    EngineCommands.requireSuccess(process);
  }

  private static void pipeOut(String container) throws IOException, InterruptedException {
    Process process = EngineCommands.start("exec", container, "cat", "/file");
    requireWhole(drain(process.getInputStream()));
    EngineCommands.requireSuccess(process);
  }

  private static void writeAll(OutputStream out) throws IOException {
    try (out) {
      for (int i = 0; i < BLOCKS; i++) {
        out.write(BLOCK);
      }
    }
  }

  private static long drain(InputStream in) throws IOException {
    byte[] buffer = new byte[BLOCK.length];
    long total = 0;
    for (int count; (count = in.read(buffer)) > 0; ) {
      total += count;
    }
    return total;
  }

  private static void requireWhole(long bytes) throws IOException {
    if (bytes != BYTES) {
      throw new IOException(bytes + " bytes arrived");
    }
  }
}
