package dev.createosemu.internal.http.json;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;

/** Times and numbers as Go writes them. */
final class GoText {
  private static final int NANO_DIGITS = 9;

  private GoText() {}

  /** RFC 3339 in UTC, without trailing zeros in the fraction. A formatter is many times slower. */
  static String time(Instant instant) {
    var time =
        LocalDateTime.ofEpochSecond(instant.getEpochSecond(), instant.getNano(), ZoneOffset.UTC);
    var text = new StringBuilder(32).append(time.toLocalDate());
    pad(text.append('T'), time.getHour(), 2);
    pad(text.append(':'), time.getMinute(), 2);
    pad(text.append(':'), time.getSecond(), 2);
    int nanos = time.get(ChronoField.NANO_OF_SECOND);
    if (nanos > 0) {
      pad(text.append('.'), nanos, NANO_DIGITS);
      while (text.charAt(text.length() - 1) == '0') {
        text.setLength(text.length() - 1);
      }
    }
    return text.append('Z').toString();
  }

  /**
   * The shortest digits, without a fraction if whole, and with an exponent only at the extremes.
   */
  static String number(double value) {
    // Before Java 19, the JDK sometimes gives more digits than are needed.
    String shortest = NumberOutput.toString(value, true);
    double size = Math.abs(value);
    if (size >= 1e-3 && size < 1e7) {
      // Here Java uses no exponent either.
      return shortest.endsWith(".0") ? shortest.substring(0, shortest.length() - 2) : shortest;
    }
    BigDecimal digits = new BigDecimal(shortest).stripTrailingZeros();
    boolean plain = size == 0 || (size >= 1e-6 && size < 1e21);
    return plain ? digits.toPlainString() : digits.toString().replace('E', 'e');
  }

  private static void pad(StringBuilder text, int number, int width) {
    String digits = Integer.toString(number);
    text.append("0".repeat(width - digits.length())).append(digits);
  }
}
