package dev.createosemu.internal.http.control;

import dev.createosemu.internal.http.server.Exchange;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;

/** Serves the dashboard's files. They hold no state, so they need no token. */
final class Dashboard {
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

  /**
   * Nothing is fetched from outside, no inline script runs, and no other page may frame it. The
   * terminal writes style elements.
   */
  private static final String POLICY =
      "default-src 'self'; style-src 'self' 'unsafe-inline';"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  private Dashboard() {}

  /** Returns false if the request is not for one of its files. */
  static boolean serve(Exchange exchange) throws IOException {
    if (!exchange.method().equals("GET")) {
      return false;
    }
    if (!exchange.path().startsWith(ControlApi.PREFIX)) {
      exchange.setHeader("Location", "_emulator/");
      exchange.sendEmpty(302);
      return true;
    }
    String asked = exchange.path().substring(ControlApi.PREFIX.length());
    String name = asked.isEmpty() ? "index.html" : asked;
    String type = TYPES.get(name.substring(name.lastIndexOf('.') + 1));
    if (type == null || !name.matches("[\\w.-]+")) {
      return false;
    }

    try (InputStream file = Dashboard.class.getResourceAsStream("dashboard/" + name)) {
      if (file != null) {
        exchange.setHeader("Content-Security-Policy", POLICY);
        exchange.setHeader("Cross-Origin-Opener-Policy", "same-origin");
        exchange.setHeader("X-Content-Type-Options", "nosniff");
        exchange.send(200, type + "; charset=utf-8", file.readAllBytes());
      }
      return file != null;
    }
  }
}
