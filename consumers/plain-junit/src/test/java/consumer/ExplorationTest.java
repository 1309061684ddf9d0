package consumer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.createosemu.Emulator;
import dev.createosemu.junit.ExploreFailures;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;

class ExplorationTest {
  private static final AtomicInteger RUNS = new AtomicInteger();

  @AfterAll
  static void ranCleanlyAndForEachPoint() {
    assertEquals(4, RUNS.get());
  }

  @ExploreFailures
  void sandboxWithATimeoutIsNoLeak(Emulator emulator) throws Exception {
    RUNS.incrementAndGet();
    var create =
        HttpRequest.newBuilder(emulator.baseUri().resolve("/v1/sandboxes"))
            .headers("X-Api-Key", emulator.apiKey(), "Content-Type", "application/json")
            .POST(BodyPublishers.ofString("{\"shape\":\"s-1vcpu-1gb\",\"timeout_minutes\":5}"));

    var reply = HttpClient.newHttpClient().send(create.build(), BodyHandlers.ofString());

    if (reply.statusCode() != 200) {
      throw new IOException(reply.body());
    }
  }
}
