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
final class ControlBody {
  /** The pieces as they arrive, and the whole. */
  private static final int COPIES_TO_READ = 2;

  /** The text, the parser's characters of two bytes each, and one long string, built and done. */
  private static final int COPIES_TO_PARSE = 5;

  private ControlBody() {}

  /** Reads the body into the exchange, and then does the work that parses it. */
  @SuppressWarnings("try") // A reservation is held, not used.
  static Object readFor(Exchange exchange, Supplier<Object> work) throws IOException {
    if (exchange.declaredLength() > Documents.MOST_BYTES) {
      throw tooLarge();
    }
    try (var room = roomToRead(exchange)) {
      if (!exchange.bufferBody(Documents.MOST_BYTES)) {
        throw tooLarge();
      }
    }
    try (var room =
        reserve((long) COPIES_TO_PARSE * exchange.body().length).orElseThrow(ControlBody::noRoom)) {
      return work.get();
    }
  }

  private static Reservation roomToRead(Exchange exchange) throws InterruptedIOException {
    // A body in chunks may be of any size, so it waits as the largest would, but is not refused.
    return exchange.hasBody() && exchange.declaredLength() < 0
        ? reserve((long) COPIES_TO_READ * Documents.MOST_BYTES).orElse(Reservation.NOTHING)
        : reserve(COPIES_TO_READ * exchange.declaredLength()).orElseThrow(ControlBody::noRoom);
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
