package dev.createosemu.internal.http.gate;

import dev.createosemu.internal.http.server.Exchange;
import java.util.Locale;

/** Lets every origin call the API, without credentials. */
public final class Cors {
  private Cors() {}

  /** Sets the headers, and returns true if the request was a preflight, which ends here. */
  public static boolean answer(Exchange exchange) {
    String origin = exchange.header("Origin");
    boolean isOptions = exchange.method().equals("OPTIONS");
    boolean isPreflight =
        isOptions
            && !origin.isEmpty()
            && !exchange.header("Access-Control-Request-Method").isEmpty();
    exchange.setHeader(
        "Vary",
        isPreflight
            ? "Access-Control-Request-Method, Access-Control-Request-Headers, Origin"
            : "Origin");
    if (isPreflight || (!isOptions && !origin.isEmpty())) {
      exchange.setHeader("Access-Control-Allow-Origin", origin.toLowerCase(Locale.ROOT));
      exchange.setHeader("Access-Control-Expose-Headers", "X-Request-Id,X-Poll-After");
    }
    if (isPreflight) {
      exchange.setHeader("Access-Control-Allow-Methods", "GET,POST,PUT,PATCH,DELETE,OPTIONS");
      exchange.setHeader(
          "Access-Control-Allow-Headers",
          "Content-Type,X-Request-Id,X-Api-Key,X-Auth-Token,X-Access-Token");
      exchange.sendEmpty(204);
    }
    return isPreflight;
  }
}
