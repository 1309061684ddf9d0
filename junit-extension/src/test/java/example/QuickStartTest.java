package example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.createosemu.Emulator;
import dev.createosemu.junit.CreateOsEmulator;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import org.junit.jupiter.api.Test;

@CreateOsEmulator
class QuickStartTest {
  @Test
  void createsASandbox(Emulator emulator) throws Exception {
    var request =
        HttpRequest.newBuilder(emulator.baseUri().resolve("/v1/sandboxes"))
            .headers("X-Api-Key", emulator.apiKey(), "Content-Type", "application/json")
            .POST(BodyPublishers.ofString("{\"shape\":\"s-1vcpu-1gb\"}"))
            .build();

    var reply = HttpClient.newHttpClient().send(request, BodyHandlers.ofString());

    assertEquals(200, reply.statusCode());
  }
}
