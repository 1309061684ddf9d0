package dev.createosemu.internal.simulated.commands.pattern.sed;

import dev.createosemu.internal.text.Ascii;

/** GNU sed's escapes for single bytes, such as {@code \t} and {@code \x41}. */
final class Escapes {

  private Escapes() {}

  /** Where text stands, which decides what happens to the backslashes that are left. */
  enum Context {
    /** They stay, for the regex to read. */
    REGEX,
    /** They stay, and a {@code &} or backslash that an escape gives is quoted with one. */
    REPLACEMENT,
    /** They are dropped. */
    TEXT
  }

  static String expand(String source, Context context) {
    var result = new StringBuilder();
    int index = 0;
    while (index < source.length()) {
      char c = source.charAt(index++);
      if (c == '\\' && index < source.length()) {
        index = expandOne(source, index, context, result);
      } else {
        result.append(c);
      }
    }
    return result.toString();
  }

  /** Writes a byte as the {@code l} command shows it. */
  static String visible(char c) {
    return c == '\\' ? "\\\\" : Ascii.isPrintable(c) ? String.valueOf(c) : Ascii.escape(c);
  }

  /** Expands the escape whose letter is at an index, and returns the index after it. */
  private static int expandOne(String source, int index, Context context, StringBuilder result) {
    char letter = source.charAt(index);
    int end = index + 1;
    int value = "afnrtv".indexOf(letter) < 0 ? -1 : Ascii.unescape(letter);
    if (letter == 'c' && end < source.length()) {
      value = Character.toUpperCase(source.charAt(end++)) ^ 0x40;
    }
    int radix = radix(letter);
    int limit = Math.min(source.length(), end + (radix == 16 ? 2 : 3));
    while (end < limit && Character.digit(source.charAt(end), radix) >= 0) {
      value = Math.max(value, 0) * radix + Character.digit(source.charAt(end++), radix);
    }
    if (value < 0) {
      result.append(context == Context.TEXT ? "" : "\\").append(letter);
    } else {
      boolean special = context == Context.REPLACEMENT && (value == '&' || value == '\\');
      result.append(special ? "\\" : "").append((char) (value & 0xff));
    }
    return end;
  }

  private static int radix(char letter) {
    return switch (letter) {
      case 'd' -> 10;
      case 'o' -> 8;
      case 'x' -> 16;
      default -> 0;
    };
  }
}
