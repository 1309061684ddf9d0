package dev.createosemu.internal.http.control;

import dev.createosemu.internal.config.Documents;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.resources.HeapRoom;
import dev.createosemu.internal.resources.HeapRoom.Reservation;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Optional;
import java.util.function.Supplier;

/** Takes in the body of a control request, as far as the heap has room for it. */
@SuppressWarnings("try") // A reservation is held, not used.
final class ControlBody {
  /** A body in chunks declares no length, so only reading this much shows that it is large. */
  private static final int SMALL_BYTES = 1 << 18;

  /** The pieces as they arrive, and the whole. */
  private static final int COPIES_TO_READ = 2;

  /** The text, the parser's characters of two bytes each, and one long string, built and done. */
  private static final int COPIES_TO_PARSE = 5;

  private ControlBody() {}

  /** Reads the body into the exchange, and then does the work that parses it. */
  static Object readFor(Exchange exchange, Supplier<Object> work) throws IOException {
    if (!exchange.bufferBody(SMALL_BYTES)) {
      readLarge(exchange);
    }
    try (var room = roomToParse(exchange.body())) {
      return work.get();
    }
  }

  private static void readLarge(Exchange exchange) throws IOException {
    long size = exchange.declaredLength() < 0 ? Documents.MOST_BYTES : exchange.declaredLength();
    if (size > Documents.MOST_BYTES) {
      throw tooLarge();
    }
    try (var room = reserve(COPIES_TO_READ * size).orElseThrow(ControlBody::noRoom)) {
      if (!exchange.bufferBody(Documents.MOST_BYTES)) {
        throw tooLarge();
      }
    }
  }

  /** A body that no heap would help is told what is really wrong with it. */
  private static Reservation roomToParse(byte[] body) throws InterruptedIOException {
    return reserve((long) COPIES_TO_PARSE * body.length)
        .orElseThrow(
            () ->
                Documents.hasTooManyValues(body)
                    ? Refusal.invalid(Documents.TOO_MANY_VALUES)
                    : noRoom());
  }

  private static Optional<Reservation> reserve(long bytes) throws InterruptedIOException {
    try {
      return HeapRoom.OF_JVM.reserve(bytes);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("while waiting for room on the heap");
    }
  }

  private static Refusal tooLarge() {
    return Refusal.Kind.TOO_LARGE.because("a control request's body must not exceed 16 MiB");
  }

  private static Refusal noRoom() {
    return Refusal.Kind.OUT_OF_STORAGE.because(
        "there is no room for so large a body: " + HeapRoom.OF_JVM.shortage());
  }
}
