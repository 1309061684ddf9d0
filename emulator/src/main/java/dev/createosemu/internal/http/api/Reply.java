package dev.createosemu.internal.http.api;

import dev.createosemu.internal.http.server.Exchange;
import java.io.IOException;
import java.util.Map;

/** What a route answers. It is sent outside the world, so it may block and must not read state. */
@FunctionalInterface
public interface Reply {
  Reply EMPTY_OBJECT = ok(Map.of());
  Reply DONE = ok(Map.of("ok", true));

  void send(Exchange exchange) throws IOException;

  static Reply ok(Object data) {
    return exchange -> JSend.succeed(exchange, 200, data);
  }

  /** Says that work has begun, and in how many seconds to look again. */
  static Reply accepted(Object data, int pollAfterSeconds) {
    return exchange -> {
      exchange.setHeader("X-Poll-After", Integer.toString(pollAfterSeconds));
      JSend.succeed(exchange, 202, data);
    };
  }
}
