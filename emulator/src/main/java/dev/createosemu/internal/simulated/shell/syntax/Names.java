package dev.createosemu.internal.simulated.shell.syntax;

import dev.createosemu.internal.text.Ascii;
import org.jspecify.annotations.Nullable;

/** The shapes of variable names and numbers. */
public final class Names {
  private static final int MOST_INT_DIGITS = 9;

  private Names() {}

  public static boolean isName(String text) {
    return !text.isEmpty() && nameLength(text) == text.length();
  }

  /** Returns the length of the name that the text starts with, or 0. */
  public static int nameLength(String text) {
    int length = Ascii.skip(text, 0, Names::isNamePart);
    return length > 0 && Ascii.isDigit(text.charAt(0)) ? 0 : length;
  }

  public static boolean isNameStart(int c) {
    return c == '_' || Ascii.isLetter(c);
  }

  public static boolean isNamePart(int c) {
    return isNameStart(c) || Ascii.isDigit(c);
  }

  /** Returns the value of a short run of digits, and -1 for any other text. */
  public static int smallNumber(String text) {
    int value = text.isEmpty() || text.length() > MOST_INT_DIGITS ? -1 : 0;
    for (int i = 0; i < text.length() && value >= 0; i++) {
      value = Ascii.isDigit(text.charAt(i)) ? value * 10 + text.charAt(i) - '0' : -1;
    }
    return value;
  }

  /** Reads a decimal integer with an optional sign and blanks around it; null for anything else. */
  public static @Nullable Long integer(String text) {
    try {
      return Long.parseLong(text.strip());
    } catch (NumberFormatException notAnInteger) {
      return null;
    }
  }
}
