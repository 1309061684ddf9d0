package dev.createosemu.internal.simulated.commands;

import dev.createosemu.internal.time.Micros;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as GNU's tools read and write them. Bad ones are a {@link CommandFailure}. */
public final class Quantities {
  private static final String UNITS = "KMGTPE";
  private static final Pattern SIZE = Pattern.compile("(\\d*)(?:([kKmMgGtTPE])(B|iB)?|([bc]))?");
  private static final Pattern SPAN =
      Pattern.compile("\\+?((?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?|inf(?:inity)?)([smhd]?)");

  private Quantities() {}

  /** Reads a whole number of at least 0. */
  public static long count(String text) {
    try {
      long count = Long.parseLong(text);
      if (count >= 0) {
        return count;
      }
    } catch (NumberFormatException refusedBelow) {
      // One message serves both.
    }
    throw invalidNumber(text);
  }

  /** Reads a size such as {@code 512}, {@code 4K}, {@code 1MiB} or {@code 1MB}, which is 10^6. */
  public static long size(String text) {
    Matcher size = SIZE.matcher(text);
    if (text.isEmpty() || !size.matches()) {
      throw invalidNumber(text);
    }
    try {
      long bytes = size.group(1).isEmpty() ? 1 : Long.parseLong(size.group(1));
      if (size.group(2) != null) {
        for (int i = UNITS.indexOf(size.group(2).toUpperCase(Locale.ROOT)); i >= 0; i--) {
          bytes = Math.multiplyExact(bytes, "B".equals(size.group(3)) ? 1000 : 1024);
        }
      }
      return "b".equals(size.group(4)) ? Math.multiplyExact(bytes, 512) : bytes;
    } catch (NumberFormatException | ArithmeticException tooLarge) {
      throw invalidNumber(text);
    }
  }

  /** Reads a time such as {@code 0.25}, {@code 2m} or {@code infinity}. */
  public static Duration duration(String text) {
    Matcher span = SPAN.matcher(text);
    if (!span.matches()) {
      throw new CommandFailure("invalid time interval '" + text + "'");
    }
    double number =
        span.group(1).startsWith("inf")
            ? Double.POSITIVE_INFINITY
            : Double.parseDouble(span.group(1));
    int unitSeconds =
        switch (span.group(2)) {
          case "m" -> 60;
          case "h" -> 3600;
          case "d" -> 86_400;
          default -> 1;
        };
    return Micros.toDuration(Math.min(Math.round(number * unitSeconds * 1e6), Micros.NEVER));
  }

  /** Writes a size as {@code ls -h} does: rounded up, with one decimal below ten. */
  public static String humanSize(long bytes) {
    if (bytes < 1024) {
      return Long.toString(bytes);
    }
    BigDecimal value = BigDecimal.valueOf(bytes);
    for (int unit = 0; ; unit++) {
      value = value.divide(BigDecimal.valueOf(1024));
      BigDecimal tenths = value.setScale(1, RoundingMode.CEILING);
      BigDecimal whole = value.setScale(0, RoundingMode.CEILING);
      if (whole.longValue() < 1024) {
        BigDecimal shown = tenths.compareTo(BigDecimal.TEN) < 0 ? tenths : whole;
        return shown.toPlainString() + UNITS.charAt(unit);
      }
    }
  }

  private static CommandFailure invalidNumber(String text) {
    return new CommandFailure("invalid number: '" + text + "'");
  }
}
