package dev.createosemu.internal.config;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;

/** A document's bytes as text: UTF-8 or UTF-16, with or without a byte-order mark. */
final class DocumentText {
  private static final int BYTE_ORDER_MARK = 0xFEFF;

  private final List<byte[]> pieces;

  DocumentText(List<byte[]> pieces) {
    this.pieces = pieces;
  }

  long byteCount() {
    return pieces.stream().mapToLong(piece -> piece.length).sum();
  }

  /** Starts at the beginning each time. Give what a read throws to {@link #unreadable}. */
  Reader open() throws IOException {
    var text = new PushbackReader(new InputStreamReader(bytes(), charset().newDecoder()));
    int first = text.read();
    if (first >= 0 && first != BYTE_ORDER_MARK) {
      text.unread(first);
    }
    return text;
  }

  String whole() {
    try (Reader text = open()) {
      var copy = new StringWriter();
      text.transferTo(copy);
      return copy.toString();
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  static RuntimeException unreadable(IOException cause) {
    return cause instanceof CharacterCodingException
        ? new IllegalArgumentException("not UTF-8 or UTF-16 text; save it as UTF-8", cause)
        : new UncheckedIOException(cause);
  }

  private SequenceInputStream bytes() {
    return new SequenceInputStream(
        Collections.enumeration(pieces.stream().map(ByteArrayInputStream::new).toList()));
  }

  /** A document starts with a byte-order mark or an ASCII character, so two bytes tell. */
  private Charset charset() throws IOException {
    byte[] start = bytes().readNBytes(2);
    if (start.length == 2 && (start[0] == 0 || start[0] == (byte) 0xFE)) {
      return StandardCharsets.UTF_16BE;
    }
    if (start.length == 2 && (start[1] == 0 || start[0] == (byte) 0xFF)) {
      return StandardCharsets.UTF_16LE;
    }
    return StandardCharsets.UTF_8;
  }
}
