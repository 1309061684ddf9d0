package dev.createosemu.internal.http.route;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.createosemu.internal.http.api.Handler;
import dev.createosemu.internal.http.api.Router;
import dev.createosemu.internal.http.server.Exchange;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Serves {@code spec/openapi.yaml}, which the build puts beside this class, as JSON. */
final class DocumentRoute {
  private DocumentRoute() {}

  static void addTo(Router<Handler> router) {
    router.add("GET /swagger.json", call -> DocumentRoute::send);
  }

  private static void send(Exchange exchange) throws IOException {
    exchange.setHeader("Cache-Control", "public, max-age=300");
    exchange.setHeader("X-Content-Type-Options", "nosniff");
    exchange.send(200, "application/json; charset=utf-8", Converted.JSON);
  }

  /** Converted when it is first asked for. */
  private static final class Converted {
    static final byte[] JSON = convert();

    private static byte[] convert() {
      try (InputStream yaml = DocumentRoute.class.getResourceAsStream("openapi.yaml")) {
        return new ObjectMapper().writeValueAsBytes(new YAMLMapper().readTree(yaml));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
