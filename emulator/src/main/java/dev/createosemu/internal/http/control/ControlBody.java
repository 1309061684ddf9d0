package dev.createosemu.internal.http.control;

import dev.createosemu.internal.config.Documents;
import dev.createosemu.internal.config.Value;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * The body of a control request. It is kept in pieces: G1 does not move a long array, so a few
 * bodies that wait whole can leave no stretch free for another.
 */
final class ControlBody {
  private static final int PIECE_BYTES = 1 << 16;

  private final List<byte[]> pieces = new ArrayList<>();
  private int size;

  /** Reads on until the body ends or is longer than this, and says whether it ended. */
  boolean readsToEnd(InputStream in, int mostBytes) throws IOException {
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

  int size() {
    return size;
  }

  Value document() {
    return Documents.ofRequest(pieces);
  }

  /** Refuses it if it is not JSON or has too many values, without holding them. */
  void check() {
    Documents.checkRequest(pieces);
  }

  byte[] bytes() {
    var whole = ByteBuffer.allocate(size);
    pieces.forEach(whole::put);
    return whole.array();
  }
}
