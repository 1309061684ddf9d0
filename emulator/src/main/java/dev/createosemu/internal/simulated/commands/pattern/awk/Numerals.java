package dev.createosemu.internal.simulated.commands.pattern.awk;

import dev.createosemu.internal.text.Ascii;

/** Reads numbers from text. Most fields pass through here, so it uses no regular expression. */
final class Numerals {
  private static final int LONG_DIGITS = 18;

  private Numerals() {}

  /** Returns the number that a text starts with, or zero. */
  static double leading(String text) {
    int start = afterBlanks(text, 0);
    int end = afterNumber(text, start);
    if (end == start) {
      return 0;
    }
    return end - start <= LONG_DIGITS && afterDigits(text, start) == end
        ? (double) Long.parseLong(text, start, end, 10)
        : Double.parseDouble(text.substring(start, end));
  }

  /** Whether a text is one number, blanks aside. */
  static boolean isNumber(String text) {
    int start = afterBlanks(text, 0);
    int end = afterNumber(text, start);
    return end > start && afterBlanks(text, end) == text.length();
  }

  private static int afterNumber(String text, int start) {
    int first = afterEither(text, start, '+', '-');
    int point = afterDigits(text, first);
    int fraction = text.startsWith(".", point) ? point + 1 : point;
    int end = afterDigits(text, fraction);
    if (point == first && end == fraction) {
      return start;
    }
    int mark = afterEither(text, end, 'e', 'E');
    int exponent = afterEither(text, mark, '+', '-');
    int last = afterDigits(text, exponent);
    return mark > end && last > exponent ? last : end;
  }

  private static int afterEither(String text, int index, char one, char other) {
    boolean found =
        index < text.length() && (text.charAt(index) == one || text.charAt(index) == other);
    return found ? index + 1 : index;
  }

  private static int afterDigits(String text, int start) {
    return Ascii.skip(text, start, Ascii::isDigit);
  }

  private static int afterBlanks(String text, int start) {
    return Ascii.skip(text, start, Numerals::isBlank);
  }

  static boolean isBlank(int c) {
    return c == ' ' || c == '\t' || c == '\n';
  }
}
