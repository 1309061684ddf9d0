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
    return exchange -> exchange.send(200, Exchange.JSON, JSend.success(data));
  }

  /** Never holds the whole text, which may therefore be sent in chunks. */
  static Reply okOfAnySize(Object data) {
    return exchange -> JSend.writeSuccess(data, exchange.startBody(200, Exchange.JSON));
  }

  /** Says that work has begun, and in how many seconds to look again. */
  static Reply accepted(Object data, int pollAfterSeconds) {
    return exchange -> {
      exchange.setHeader("X-Poll-After", Integer.toString(pollAfterSeconds));
      exchange.send(202, Exchange.JSON, JSend.success(data));
    };
  }
}
