package dev.createosemu.internal.http.gate;

import dev.createosemu.internal.http.ingress.PublicUrl;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.platform.basics.Refusal;
import java.util.regex.Pattern;

/** Keeps web pages other than the emulator's own away. */
public final class SameOrigin {
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[(::1|(0:){7}1)])(:\\d+)?");

  private SameOrigin() {}

  /** The subject says in a refusal who refuses. */
  public static void require(Exchange exchange, boolean boundToLoopback, String subject) {
    String own = exchange.origin();
    String origin = exchange.header("Origin");
    if (!origin.isEmpty() && !origin.equalsIgnoreCase(own)) {
      throw refusal(subject, "the Origin " + origin);
    }
    // A name that its owner points at 127.0.0.1 would otherwise count as the same origin.
    if (boundToLoopback && !LOOPBACK.matcher(exchange.authority()).matches()) {
      throw refusal(subject, "the Host " + exchange.authority());
    }
    String referer = exchange.header("Referer");
    if (referer.startsWith(own) && PublicUrl.isPublicPath(referer.substring(own.length()))) {
      throw refusal(subject, "a page served through ingress");
    }
  }

  private static Refusal refusal(String subject, String source) {
    return Refusal.Kind.FORBIDDEN.because(subject + " refuses requests from " + source);
  }
}
