package dev.createosemu.internal.http.control;

import dev.createosemu.internal.config.Documents;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.resources.MemoryLedger;
import dev.createosemu.internal.time.WorldClock;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Function;

/**
 * Reads a world's control bodies, and lets the large ones be parsed one at a time. They are read
 * before their turn, so that a client that stalls holds up no other.
 */
record BodyAdmission(WorldClock clock, MemoryLedger ledger) {
  /** A body in chunks declares no length, so only reading this much shows that it is large. */
  private static final int SMALL_BYTES = 1 << 18;

  /** One long string as the parser collects it, builds it and returns it, at two bytes each. */
  private static final int COPIES_TO_PARSE = 6;

  Object withBody(Exchange exchange, Function<ControlBody, Object> work) throws IOException {
    int most =
        NamedWorldRoutes.mayBringRecording(exchange)
            ? Documents.MOST_RECORDING_BYTES
            : Documents.MOST_BYTES;
    // Before the stream is asked for, so that a client that expects a 100 sends nothing.
    if (exchange.declaredLength() > most) {
      throw tooLarge(most);
    }
    return exchange.hasBody()
        ? withBody(exchange.bodyStream(), exchange.declaredLength(), work)
        : work.apply(new ControlBody());
  }

  /** Takes a negative length for one that is not declared. */
  Object withBody(InputStream in, long declaredLength, Function<ControlBody, Object> work)
      throws IOException {
    var body = new ControlBody();
    if (body.readsToEnd(in, SMALL_BYTES)) {
      return work.apply(body);
    }
    int most = declaredLength < 0 ? Documents.MOST_BYTES : (int) declaredLength;
    long held = reserve(most);
    try {
      if (!body.readsToEnd(in, most)) {
        throw tooLarge(most);
      }
      // A body that no heap would help is told what is really wrong with it.
      body.check();
      return inItsTurn(body, work);
    } finally {
      ledger.inTransit().add(-held);
    }
  }

  private Object inItsTurn(ControlBody body, Function<ControlBody, Object> work) {
    // A world has one ledger, so that is what its bodies take turns on.
    synchronized (ledger) {
      long held = reserve((long) COPIES_TO_PARSE * body.size());
      try {
        return MemoryLedger.refusingIfOutOfHeap(() -> work.apply(body), this::noRoom);
      } finally {
        ledger.inTransit().add(-held);
      }
    }
  }

  private long reserve(long bytes) {
    return clock.call(
        () -> {
          if (!ledger.hasRoomFor(bytes)) {
            throw noRoom();
          }
          ledger.inTransit().add(bytes);
          return bytes;
        });
  }

  private Refusal noRoom() {
    return Refusal.Kind.OUT_OF_STORAGE.because(
        "there is no room for so large a body: " + ledger.shortage());
  }

  private static Refusal tooLarge(int mostBytes) {
    return Refusal.Kind.TOO_LARGE.because(
        "a control request's body must not exceed " + (mostBytes >> 20) + " MiB");
  }
}
