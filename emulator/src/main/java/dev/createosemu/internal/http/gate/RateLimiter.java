package dev.createosemu.internal.http.gate;

import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.time.Micros;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts each client address's requests in a fixed window. */
public final class RateLimiter {
  private static final int LIMIT = 300;
  private static final int MOST_WINDOWS = 10_000;

  /** Longer than any real address. */
  private static final int LONGEST_ADDRESS = 64;

  private static final long WINDOW_MICROS = 60 * Micros.SECOND;

  /** Oldest first, so that those which have closed are always at the front. */
  private final Map<String, Window> windows = new LinkedHashMap<>();

  public void admit(Exchange exchange, long now) {
    for (var each = windows.values().iterator();
        each.hasNext() && (each.next().closesAt <= now || windows.size() > MOST_WINDOWS); ) {
      each.remove();
    }
    Window window =
        windows.computeIfAbsent(addressOf(exchange), unused -> new Window(now + WINDOW_MICROS));
    String secondsLeft = Long.toString((window.closesAt - now + Micros.SECOND - 1) / Micros.SECOND);
    if (window.requests == LIMIT) {
      exchange.setHeader("Retry-After", secondsLeft);
      throw Refusal.rateLimited();
    }
    window.requests++;
    exchange.setHeader("X-RateLimit-Limit", Integer.toString(LIMIT));
    exchange.setHeader("X-RateLimit-Remaining", Integer.toString(LIMIT - window.requests));
    exchange.setHeader("X-RateLimit-Reset", secondsLeft);
  }

  /** One address's window in a save. */
  public record Saved(String address, long closesAt, int requests) {}

  public List<Saved> save() {
    return windows.entrySet().stream()
        .map(each -> new Saved(each.getKey(), each.getValue().closesAt, each.getValue().requests))
        .toList();
  }

  public void restore(List<Saved> saved) {
    for (Saved each : saved) {
      windows.computeIfAbsent(each.address, unused -> new Window(each.closesAt)).requests =
          each.requests;
    }
  }

  private static String addressOf(Exchange exchange) {
    String direct = exchange.header("Cf-Connecting-Ip").strip();
    String forwarded = exchange.header("X-Forwarded-For").split(",", 2)[0].strip();
    String address =
        !direct.isEmpty() ? direct : !forwarded.isEmpty() ? forwarded : exchange.peerAddress();
    return address.substring(0, Math.min(address.length(), LONGEST_ADDRESS));
  }

  private static final class Window {
    final long closesAt;
    int requests;

    Window(long closesAt) {
      this.closesAt = closesAt;
    }
  }
}
