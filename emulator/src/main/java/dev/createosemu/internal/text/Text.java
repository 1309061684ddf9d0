package dev.createosemu.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collection;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Text as the service, which is written in Go, measures, trims and quotes it. */
public final class Text {
  private Text() {}

  public static int byteLength(String text) {
    return text.getBytes(UTF_8).length;
  }

  /** Drops the white space at both ends, no-break spaces included. Null gives {@code ""}. */
  public static String trim(@Nullable String text) {
    if (text == null) {
      return "";
    }
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (end > start && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  /** As Go's {@code %q}. */
  public static String quote(String text) {
    var quoted = new StringBuilder("\"");
    text.codePoints().forEach(c -> quoted.append(escape(c)));
    return quoted.append('"').toString();
  }

  /** Writes {@code [a b c]}. */
  public static String list(Collection<String> items) {
    return "[" + String.join(" ", items) + "]";
  }

  /** Returns an enum constant's name as the API and the settings write it. */
  public static String wireName(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static boolean isSpace(char c) {
    return (c >= '\t' && c <= '\r') || c == 0x85 || Character.isSpaceChar(c);
  }

  private static String escape(int c) {
    int simple = "\"\\\007\b\f\n\r\t\013".indexOf(c);
    if (simple >= 0) {
      return "\\" + "\"\\abfnrtv".charAt(simple);
    }
    if (c == ' ' || isPrintable(c)) {
      return Character.toString(c);
    }
    return String.format(
        Locale.ROOT, c < 0x80 ? "\\x%02x" : c < 0x10000 ? "\\u%04x" : "\\U%08x", c);
  }

  private static boolean isPrintable(int c) {
    return switch (Character.getType(c)) {
      case Character.CONTROL, Character.FORMAT, Character.PRIVATE_USE, Character.UNASSIGNED ->
          false;
      default -> !Character.isSpaceChar(c);
    };
  }
}
