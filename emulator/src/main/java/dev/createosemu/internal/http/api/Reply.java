package dev.createosemu.internal.http.api;

import dev.createosemu.internal.http.json.Json;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.platform.FrameSource;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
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

  /** Says that work has begun, and in how many seconds to look again. */
  static Reply accepted(Object data, int pollAfterSeconds) {
    return exchange -> {
      exchange.setHeader("X-Poll-After", Integer.toString(pollAfterSeconds));
      exchange.send(202, Exchange.JSON, JSend.success(data));
    };
  }

  /** Streams NDJSON, each frame as soon as there is one. */
  static Reply frames(FrameSource source) {
    return exchange -> {
      try (source) {
        exchange.setHeader("Content-Type", "application/x-ndjson");
        exchange.setHeader("Cache-Control", "no-cache");
        exchange.setHeader("X-Accel-Buffering", "no");
        OutputStream out = exchange.startStream(200);
        List<?> frames = exchange.isHead() ? List.of() : source.next(exchange::isClientGone);
        for (; !frames.isEmpty(); frames = source.next(exchange::isClientGone)) {
          for (Object frame : frames) {
            out.write(Json.toBytes(frame));
            out.write('\n');
          }
          out.flush();
        }
      }
    };
  }
}
