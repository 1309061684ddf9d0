package dev.createosemu.testing;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.Emulator;
import java.net.URI;

/** Takes the reply that made a named world. */
public final class NamedWorlds {
  private NamedWorlds() {}

  /** Returns a client with the world's own key. */
  public static Api at(JsonNode made) {
    return new Api(Emulator.connect(URI.create(made.get("base_url").asText())))
        .as(made.get("api_key").asText());
  }

  public static JsonNode end(Api server, JsonNode made) {
    return server.call("DELETE /_emulator/worlds/" + made.get("name").asText()).data();
  }
}
