package dev.createosemu.internal.simulated.commands.format;

import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.text.Ascii;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.IsoFields;
import java.util.Locale;
import java.util.function.LongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes times as {@code strftime} does in the C locale, with GNU's flags and widths. */
public final class Strftime {
  /** The form in which {@code stat} and {@code ls --full-time} show a time. */
  public static final String FULL_ISO = "%F %T.%N %z";

  private static final Pattern DIRECTIVE =
      Pattern.compile("%([-_0^#]{0,5})(\\d{0,3})[EO]?(:{0,2}z|.)", Pattern.DOTALL);
  private static final int NANO_DIGITS = 9;

  private final ZonedDateTime time;
  private final String zoneVariable;
  private final String flags;
  private final int width;

  private Strftime(ZonedDateTime time, String zoneVariable, String flags, int width) {
    this.zoneVariable = zoneVariable;
    this.time = time;
    this.flags = flags;
    this.width = width;
  }

  /** Writes a time in the zone that the process's {@code TZ} names. */
  public static String format(GuestProcess process, String format, Instant time) {
    return format(process, format, time.atZone(TimeZones.of(process)));
  }

  public static String format(GuestProcess process, String format, ZonedDateTime time) {
    process.step(1 + format.length() / 16);
    var text = new StringBuilder();
    expand(format, time, TimeZones.variableOf(process), text, process::checkSize);
    return text.toString();
  }

  public static String format(String format, ZonedDateTime time) {
    return format(format, time, "UTC");
  }

  /** Takes the value of {@code TZ} that gave the time its zone. */
  public static String format(String format, ZonedDateTime time, String zoneVariable) {
    var text = new StringBuilder();
    expand(format, time, zoneVariable, text, size -> {});
    return text.toString();
  }

  private static void expand(
      String format,
      ZonedDateTime time,
      String zoneVariable,
      StringBuilder text,
      LongConsumer sizeCheck) {
    Matcher directive = DIRECTIVE.matcher(format);
    while (directive.find()) {
      int width = directive.group(2).isEmpty() ? 0 : Integer.parseInt(directive.group(2));
      String field =
          new Strftime(time, zoneVariable, directive.group(1), width).field(directive.group(3));
      directive.appendReplacement(text, field == null ? "$0" : Matcher.quoteReplacement(field));
      sizeCheck.accept(text.length());
    }
    directive.appendTail(text);
  }

  private @Nullable String field(String conversion) {
    int clockHour = (time.getHour() + 11) % 12 + 1;
    int weekday = time.getDayOfWeek().getValue();
    return switch (conversion) {
      case "a" -> text(titleCase(time.getDayOfWeek()).substring(0, 3));
      case "A" -> text(titleCase(time.getDayOfWeek()));
      case "b", "h" -> text(titleCase(time.getMonth()).substring(0, 3));
      case "B" -> text(titleCase(time.getMonth()));
      case "c" -> composite("%a %b %e %T %Y");
      case "C" -> number(time.getYear() / 100, 2, '0');
      case "d" -> number(time.getDayOfMonth(), 2, '0');
      case "D", "x" -> composite("%m/%d/%y");
      case "e" -> number(time.getDayOfMonth(), 2, ' ');
      case "F" -> composite("%Y-%m-%d");
      case "g" -> number(time.get(IsoFields.WEEK_BASED_YEAR) % 100, 2, '0');
      case "G" -> number(time.get(IsoFields.WEEK_BASED_YEAR), 4, '0');
      case "H" -> number(time.getHour(), 2, '0');
      case "I" -> number(clockHour, 2, '0');
      case "j" -> number(time.getDayOfYear(), 3, '0');
      case "k" -> number(time.getHour(), 2, ' ');
      case "l" -> number(clockHour, 2, ' ');
      case "m" -> number(time.getMonthValue(), 2, '0');
      case "M" -> number(time.getMinute(), 2, '0');
      case "n" -> "\n";
      case "N" -> fraction();
      case "p" -> text(time.getHour() < 12 ? "AM" : "PM");
      case "P" -> text(time.getHour() < 12 ? "am" : "pm");
      case "q" -> number(time.get(IsoFields.QUARTER_OF_YEAR), 1, '0');
      case "r" -> composite("%I:%M:%S %p");
      case "R" -> composite("%H:%M");
      case "s" -> number(time.toEpochSecond(), 1, '0');
      case "S" -> number(time.getSecond(), 2, '0');
      case "t" -> "\t";
      case "T", "X" -> composite("%H:%M:%S");
      case "u" -> number(weekday, 1, '0');
      case "U" -> number((time.getDayOfYear() + 6 - weekday % 7) / 7, 2, '0');
      case "V" -> number(time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR), 2, '0');
      case "w" -> number(weekday % 7, 1, '0');
      case "W" -> number((time.getDayOfYear() + 7 - weekday) / 7, 2, '0');
      case "y" -> number(time.getYear() % 100, 2, '0');
      case "Y" -> number(time.getYear(), 4, '0');
      case "z" -> offset("xx");
      case ":z" -> offset("xxx");
      case "::z" -> offset("xxx") + ":00";
      case "Z" -> text(TimeZones.abbreviation(time, zoneVariable));
      case "%" -> "%";
      default -> null;
    };
  }

  private String composite(String format) {
    return text(format(format, time));
  }

  private String offset(String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ROOT).format(time);
  }

  private String fraction() {
    String digits =
        Ascii.padLeft(Integer.toString(time.getNano()), NANO_DIGITS, '0') + "0".repeat(width);
    return digits.substring(0, width == 0 ? NANO_DIGITS : width);
  }

  private String text(String value) {
    String shown = value;
    if (flags.contains("#") && value.equals(value.toUpperCase(Locale.ROOT))) {
      shown = value.toLowerCase(Locale.ROOT);
    } else if (flags.contains("^") || flags.contains("#")) {
      shown = value.toUpperCase(Locale.ROOT);
    }
    return padAsFlagged(shown, 0, ' ');
  }

  private String number(long value, int usualWidth, char usualFill) {
    return padAsFlagged(Long.toString(value), usualWidth, usualFill);
  }

  private String padAsFlagged(String value, int usualWidth, char usualFill) {
    char fill = flags.contains("_") ? ' ' : flags.contains("0") ? '0' : usualFill;
    return flags.contains("-")
        ? value
        : Ascii.padLeft(value, width == 0 ? usualWidth : width, fill);
  }

  private static String titleCase(Enum<?> constant) {
    return constant.name().charAt(0) + constant.name().substring(1).toLowerCase(Locale.ROOT);
  }
}
