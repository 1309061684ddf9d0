package dev.createosemu.internal.http.control;

import dev.createosemu.internal.http.ingress.PublicUrl;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.platform.basics.Refusal;
import java.util.regex.Pattern;

/** Keeps web pages other than the emulator's own away from the control API. */
final class SameOrigin {
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[(::1|(0:){7}1)])(:\\d+)?");

  private SameOrigin() {}

  static void require(Exchange exchange, boolean boundToLoopback) {
    String own = exchange.origin();
    String origin = exchange.header("Origin");
    if (!origin.isEmpty() && !origin.equalsIgnoreCase(own)) {
      throw refusal("the Origin " + origin);
    }
    // A name that its owner points at 127.0.0.1 would otherwise count as the same origin.
    if (boundToLoopback && !LOOPBACK.matcher(exchange.authority()).matches()) {
      throw refusal("the Host " + exchange.authority());
    }
    if (exchange.header("Referer").startsWith(own + PublicUrl.PATH_PREFIX)) {
      throw refusal("a page served through ingress");
    }
  }

  private static Refusal refusal(String source) {
    return Refusal.Kind.FORBIDDEN.because("the control API refuses requests from " + source);
  }
}
