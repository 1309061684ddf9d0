package dev.createosemu.internal.text;

import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** Text as the C locale sees it. */
public final class Ascii {
  /** C's letters for the control characters from the bell on. */
  private static final String CONTROL_LETTERS = "abtnvfr";

  private Ascii() {}

  public static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  public static boolean isLetter(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  public static boolean isBlank(int c) {
    return c == ' ' || c == '\t';
  }

  public static boolean isSpace(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }

  public static boolean isPrintable(int c) {
    return c >= ' ' && c <= '~';
  }

  /** Returns the index of the first character from {@code start} on that fails the test. */
  public static int skip(String text, int start, IntPredicate test) {
    int index = start;
    while (index < text.length() && test.test(text.charAt(index))) {
      index++;
    }
    return index;
  }

  /** Returns where a field ends that is a run of blanks and the other characters after it. */
  public static int endOfField(String text, int start) {
    return skip(text, skip(text, start, Ascii::isBlank), c -> !isBlank(c));
  }

  /** Returns what a character means after a backslash in C. */
  public static char unescape(char letter) {
    int control = CONTROL_LETTERS.indexOf(letter);
    return control < 0 ? letter : (char) ('\007' + control);
  }

  /** Writes a byte as C does: a backslash and its letter, or else three octal digits. */
  public static String escape(int c) {
    int control = c - '\007';
    return control >= 0 && control < CONTROL_LETTERS.length()
        ? "\\" + CONTROL_LETTERS.charAt(control)
        : "\\" + padLeft(Integer.toOctalString(c), 3, '0');
  }

  /** Returns the bytes with a dot for each one that cannot be printed. */
  public static String printable(byte[] bytes) {
    var text = new StringBuilder();
    for (byte each : bytes) {
      text.append(isPrintable(each) ? (char) each : '.');
    }
    return text.toString();
  }

  /** Unlike {@link String#toUpperCase}, leaves the bytes outside ASCII alone. */
  public static String upperCase(String text) {
    return withLetters(text, Character::toUpperCase);
  }

  public static String lowerCase(String text) {
    return withLetters(text, Character::toLowerCase);
  }

  private static String withLetters(String text, IntUnaryOperator change) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (isLetter(chars[i])) {
        chars[i] = (char) change.applyAsInt(chars[i]);
      }
    }
    return new String(chars);
  }

  public static String padLeft(String text, int width, char padding) {
    return String.valueOf(padding).repeat(Math.max(0, width - text.length())) + text;
  }

  public static String padLeft(Object value, int width) {
    return padLeft(value.toString(), width, ' ');
  }

  public static String padRight(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }
}
