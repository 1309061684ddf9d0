package dev.createosemu.internal.simulated.shell.syntax;

import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.text.Bytes;
import java.util.Locale;

/** Decodes backslash escapes, of which each place has its own set. */
public final class Escapes {
  private static final String LETTERS = "abefnrtv\\E";
  private static final String MEANINGS = "\007\b\033\f\n\r\t\013\\\033";

  private final Style style;
  private final Dialect dialect;
  private final boolean utf8;
  private String text = "";
  private int position;
  private boolean stopped;

  /** Where the text comes from. */
  public enum Style {
    /** {@code $'...'}. */
    ANSI_C,
    /** The format of {@code printf}. */
    FORMAT,
    /** bash's {@code echo -e}, where an octal number must start with a zero. */
    ECHO,
    /** An argument for {@code %b}. */
    ARGUMENT
  }

  public Escapes(Style style, Dialect dialect, boolean utf8) {
    this.style = style;
    this.dialect = dialect;
    this.utf8 = utf8;
  }

  public String decode(String escaped) {
    text = escaped;
    position = 0;
    var decoded = new StringBuilder();
    while (position < text.length() && !stopped) {
      char next = text.charAt(position++);
      if (next == '\\' && position < text.length()) {
        decoded.append(escape(text.charAt(position++)));
      } else {
        decoded.append(next);
      }
    }
    return decoded.toString();
  }

  /** Whether {@code \c} has asked that nothing more be printed. */
  public boolean isStopped() {
    return stopped;
  }

  private String escape(char letter) {
    boolean extended = dialect.has(Trait.HEXADECIMAL_ESCAPES);
    boolean asInC = style == Style.ANSI_C || style == Style.FORMAT;
    if (LETTERS.indexOf(letter) >= 0 && (extended || letter != 'E')) {
      return character(MEANINGS.charAt(LETTERS.indexOf(letter)));
    }
    if (letter == '0' && !asInC) {
      return character(number(8, 3));
    }
    if (letter >= '0' && letter <= '7' && style != Style.ECHO) {
      position--;
      return character(number(8, 3));
    }
    if (extended && "xuU".indexOf(letter) >= 0 && atDigit(16)) {
      return letter == 'x' ? character(number(16, 2)) : unicode(number(16, letter == 'u' ? 4 : 8));
    }
    if (letter == 'c' && style == Style.ANSI_C && position < text.length()) {
      return character(text.charAt(position++) & 0x1F);
    }
    stopped = letter == 'c' && !asInC;
    boolean quote = asInC && extended && "'\"?".indexOf(letter) >= 0;
    return stopped ? "" : (quote ? "" : "\\") + letter;
  }

  private String unicode(int codePoint) {
    if (Character.isValidCodePoint(codePoint) && (utf8 || codePoint < 0x80)) {
      return Bytes.fromText(Character.toString(codePoint));
    }
    return Character.isBmpCodePoint(codePoint)
        ? String.format(Locale.ROOT, "\\u%04X", codePoint)
        : String.format(Locale.ROOT, "\\U%08X", codePoint);
  }

  private int number(int radix, int mostDigits) {
    int value = 0;
    for (int digits = 0; digits < mostDigits && atDigit(radix); digits++) {
      value = value * radix + Character.digit(text.charAt(position++), radix);
    }
    return value;
  }

  private boolean atDigit(int radix) {
    return position < text.length() && Character.digit(text.charAt(position), radix) >= 0;
  }

  private static String character(int value) {
    return String.valueOf((char) (value & 0xFF));
  }
}
