package dev.createosemu.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;

/**
 * Inside the guest every {@code String} is a byte string: one char, 0 to 255, for each byte. So
 * arguments, variables, paths and data pass through unharmed whatever their encoding, as on Linux.
 * Text from outside goes through {@link #fromText} on its way in, and {@link #toText} on its way
 * out.
 */
public final class Bytes {
  private Bytes() {}

  public static String fromText(String text) {
    return toString(text.getBytes(UTF_8));
  }

  public static String toText(String byteString) {
    return decode(toArray(byteString));
  }

  public static byte[] toArray(String byteString) {
    return byteString.getBytes(ISO_8859_1);
  }

  public static String toString(byte[] bytes) {
    return new String(bytes, ISO_8859_1);
  }

  public static String toString(byte[] bytes, int offset, int length) {
    return new String(bytes, offset, length, ISO_8859_1);
  }

  /** Decodes UTF-8 as the service does: each byte of a broken sequence becomes its own U+FFFD. */
  public static String decode(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    if (text.indexOf('\uFFFD') < 0) {
      return text;
    }
    var decoder = UTF_8.newDecoder();
    var in = ByteBuffer.wrap(bytes);
    var out = CharBuffer.allocate(bytes.length);
    while (decoder.decode(in, out, true).isError()) {
      in.get();
      out.put('\uFFFD');
    }
    return out.flip().toString();
  }

  /** Whether a byte string is UTF-8, and has no NUL. */
  public static boolean isText(String byteString) {
    return byteString.indexOf(0) < 0
        && fromText(new String(toArray(byteString), UTF_8)).equals(byteString);
  }
}
