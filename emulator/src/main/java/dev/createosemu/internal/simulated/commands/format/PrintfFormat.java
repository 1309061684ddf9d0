package dev.createosemu.internal.simulated.commands.format;

import dev.createosemu.internal.text.Ascii;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.function.LongSupplier;

/**
 * One conversion of C's {@code printf}, such as {@code %-8.3f}. Pass {@link #size} to {@code
 * checkSize} before formatting with a width or precision that a script chose.
 *
 * @param flags any of {@code -+ #0'}
 * @param precision negative if none was given
 * @param conversion the final letter, or {@link #MISSING} if the format ended first
 * @param end the index in the format just after this conversion
 */
public record PrintfFormat(String flags, int width, int precision, char conversion, int end) {
  public static final char MISSING = 0;

  private static final int DEFAULT_PRECISION = 6;
  private static final int LARGEST_FIELD = 1 << 30;

  /** Reads a whole conversion without stars, such as {@code "%.6g"}. */
  public static PrintfFormat of(String conversion) {
    return parse(conversion, 0, () -> 0);
  }

  /**
   * Reads the conversion whose percent sign is at this index. Length modifiers are skipped.
   *
   * @param star gives the value of each {@code *}
   */
  public static PrintfFormat parse(String format, int percent, LongSupplier star) {
    int widthStart = skip(format, percent + 1, "-+ #0'");
    String flags = format.substring(percent + 1, widthStart);
    int index = fieldEnd(format, widthStart);
    int width = field(format.substring(widthStart, index), star);
    int precision = -1;
    if (format.startsWith(".", index)) {
      int precisionStart = index + 1;
      index = fieldEnd(format, precisionStart);
      precision = field(format.substring(precisionStart, index), star);
    }
    index = skip(format, index, "hlLjzt");
    boolean complete = index < format.length();
    return new PrintfFormat(
        width < 0 ? flags + "-" : flags,
        Math.abs(width),
        precision,
        complete ? format.charAt(index) : MISSING,
        complete ? index + 1 : index);
  }

  /** Whether the conversion is one of {@code d i o u x X}. */
  public boolean isInteger() {
    return "diouxX".indexOf(conversion) >= 0;
  }

  /** Whether the conversion is one of {@code e E f F g G}. */
  public boolean isFloating() {
    return "eEfFgG".indexOf(conversion) >= 0;
  }

  /** Returns about how many bytes the width and precision ask for. */
  public long size() {
    return Math.max(width, precision);
  }

  /** As {@code %s}: cut to the precision, and padded to the width. */
  public String format(String text) {
    return pad(precision >= 0 && precision < text.length() ? text.substring(0, precision) : text);
  }

  /** For an {@linkplain #isInteger integer} conversion. */
  public String format(long value) {
    boolean signed = conversion == 'd' || conversion == 'i';
    int radix = conversion == 'o' ? 8 : conversion == 'x' || conversion == 'X' ? 16 : 10;
    String digits = Long.toUnsignedString(signed && value < 0 ? -value : value, radix);
    digits = precision == 0 && value == 0 ? "" : zeros(precision - digits.length()) + digits;
    String prefix = signed ? sign(value < 0) : "";
    if (has('#') && radix == 16 && value != 0) {
      prefix = "0x";
    } else if (has('#') && radix == 8 && !digits.startsWith("0")) {
      prefix = "0";
    }
    return number(prefix, digits, precision < 0);
  }

  /** For a {@linkplain #isFloating floating} conversion. */
  public String format(double value) {
    boolean negative = Double.compare(value, 0) < 0;
    if (Double.isFinite(value)) {
      return number(sign(negative), digits(new BigDecimal(value).abs()), true);
    }
    return number(sign(negative), Double.isNaN(value) ? "nan" : "inf", false);
  }

  /** For a {@linkplain #isFloating floating} conversion; ties go to the even digit. */
  public String format(BigDecimal value) {
    return number(sign(value.signum() < 0), digits(value.abs()), true);
  }

  /** Pads with spaces to the width, whatever the precision. */
  public String pad(String text) {
    if (text.length() >= width) {
      return text;
    }
    String spaces = " ".repeat(width - text.length());
    return has('-') ? text + spaces : spaces + text;
  }

  private String digits(BigDecimal value) {
    int places = precision < 0 ? DEFAULT_PRECISION : precision;
    return switch (conversion) {
      case 'f', 'F' -> fixed(value, places);
      case 'e', 'E' -> scientific(value, places);
      default -> general(value, Math.max(1, places));
    };
  }

  private String fixed(BigDecimal value, int places) {
    int exact = Math.min(places, Math.max(0, value.scale()));
    String digits = value.setScale(exact, RoundingMode.HALF_EVEN).toPlainString();
    return digits + (exact == 0 && (places > 0 || has('#')) ? "." : "") + zeros(places - exact);
  }

  private String scientific(BigDecimal value, int places) {
    BigDecimal rounded = round(value, places + 1);
    int exponent = exponent(rounded);
    return fixed(rounded.movePointLeft(exponent), places) + exponentSuffix(exponent);
  }

  private String general(BigDecimal value, int significant) {
    BigDecimal rounded = round(value, significant);
    int exponent = exponent(rounded);
    boolean plain = exponent >= -4 && exponent < significant;
    BigDecimal shown = plain ? rounded : rounded.movePointLeft(exponent);
    String digits =
        has('#')
            ? fixed(shown, significant - 1 - (plain ? exponent : 0))
            : shown.stripTrailingZeros().toPlainString();
    return plain ? digits : digits + exponentSuffix(exponent);
  }

  private String number(String prefix, String digits, boolean mayPadWithZeros) {
    boolean zeroPadded = mayPadWithZeros && has('0') && !has('-');
    String padding = zeroPadded ? zeros(width - prefix.length() - digits.length()) : "";
    String text = pad(prefix + padding + digits);
    return Character.isUpperCase(conversion) ? text.toUpperCase(Locale.ROOT) : text;
  }

  private String sign(boolean negative) {
    return negative ? "-" : has('+') ? "+" : has(' ') ? " " : "";
  }

  private boolean has(char flag) {
    return flags.indexOf(flag) >= 0;
  }

  private static BigDecimal round(BigDecimal value, int significant) {
    return value.round(new MathContext(significant, RoundingMode.HALF_EVEN));
  }

  private static int exponent(BigDecimal value) {
    return value.signum() == 0 ? 0 : value.precision() - value.scale() - 1;
  }

  private static String exponentSuffix(int exponent) {
    int size = Math.abs(exponent);
    return (exponent < 0 ? "e-" : "e+") + (size < 10 ? "0" : "") + size;
  }

  private static String zeros(int count) {
    return "0".repeat(Math.max(0, count));
  }

  private static int fieldEnd(String format, int start) {
    return format.startsWith("*", start) ? start + 1 : skip(format, start, "0123456789");
  }

  private static int field(String text, LongSupplier star) {
    if (text.equals("*")) {
      return (int) Math.max(-LARGEST_FIELD, Math.min(star.getAsLong(), LARGEST_FIELD));
    }
    return text.isEmpty() ? 0 : (int) Math.min(Double.parseDouble(text), LARGEST_FIELD);
  }

  private static int skip(String format, int start, String characters) {
    return Ascii.skip(format, start, c -> characters.indexOf(c) >= 0);
  }
}
