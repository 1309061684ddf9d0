package dev.createosemu.internal.http.control;

import dev.createosemu.internal.config.Documents;
import dev.createosemu.internal.config.Value;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.resources.HeapRoom;
import dev.createosemu.internal.resources.HeapRoom.Reservation;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The body of a control request, as far as the heap has room for it. It is kept in pieces: G1 does
 * not move a long array, so a few bodies that wait whole can leave no stretch free for another.
 */
@SuppressWarnings("try") // A reservation is held, not used.
final class ControlBody {
  private static final int PIECE_BYTES = 1 << 16;

  /** A body in chunks declares no length, so only reading this much shows that it is large. */
  private static final int SMALL_BYTES = 1 << 18;

  /** One long string as the parser collects it, builds it and returns it, at two bytes each. */
  private static final int COPIES_TO_PARSE = 6;

  private final List<byte[]> pieces = new ArrayList<>();
  private int size;

  private ControlBody() {}

  static ControlBody of(Exchange exchange) throws IOException {
    // Before the stream is asked for, so that a client that expects a 100 sends nothing.
    if (exchange.declaredLength() > Documents.MOST_BYTES) {
      throw tooLarge();
    }
    return exchange.hasBody()
        ? read(exchange.bodyStream(), exchange.declaredLength())
        : new ControlBody();
  }

  /** Takes a negative length for one that is not declared. */
  static ControlBody read(InputStream in, long declaredLength) throws IOException {
    var body = new ControlBody();
    if (!body.readsToEnd(in, SMALL_BYTES)) {
      long most = declaredLength < 0 ? Documents.MOST_BYTES : declaredLength;
      try (var room = reserve(most).orElseThrow(ControlBody::noRoom)) {
        if (!body.readsToEnd(in, Documents.MOST_BYTES)) {
          throw tooLarge();
        }
      }
    }
    return body;
  }

  /** Does the work that parses this body, once there is room for it. */
  Object withRoom(Supplier<Object> work) throws InterruptedIOException {
    try (var room = reserve((long) COPIES_TO_PARSE * size).orElseThrow(this::refusal)) {
      return work.get();
    } catch (OutOfMemoryError e) {
      if (size <= SMALL_BYTES) {
        throw e;
      }
      // The bytes were free, but not in one stretch. That fails the long array and nothing else.
      throw noRoom();
    }
  }

  Value document() {
    return Documents.ofRequest(pieces);
  }

  byte[] bytes() {
    var whole = ByteBuffer.allocate(size);
    pieces.forEach(whole::put);
    return whole.array();
  }

  private boolean readsToEnd(InputStream in, int mostBytes) throws IOException {
    while (size <= mostBytes) {
      byte[] piece = in.readNBytes(PIECE_BYTES);
      pieces.add(piece);
      size += piece.length;
      if (piece.length < PIECE_BYTES) {
        break;
      }
    }
    return size <= mostBytes;
  }

  /** A body that no heap would help is told what is really wrong with it. */
  private Refusal refusal() {
    Documents.checkRequest(pieces);
    return noRoom();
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
