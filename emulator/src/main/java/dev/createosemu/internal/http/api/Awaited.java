package dev.createosemu.internal.http.api;

import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.http.server.Waiting;
import dev.createosemu.internal.time.Wait;
import dev.createosemu.internal.time.WorldClock;
import java.io.IOException;
import java.util.function.Supplier;

/** A reply that is made once a wait is over, or its client has gone. */
record Awaited(WorldClock clock, Wait end, Supplier<Reply> reply) implements Reply {
  @Override
  public void send(Exchange exchange) throws IOException {
    if (exchange.waiting().await(clock, end, this::send) != Waiting.Outcome.POSTPONED) {
      clock.call(reply).send(exchange);
    }
  }
}
