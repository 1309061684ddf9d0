package dev.createosemu.internal.simulated.commands.format;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.NotSupported;
import dev.createosemu.internal.simulated.os.GuestProcess;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the common forms of GNU's date strings: epoch, ISO, mail style and relative ones. */
public final class DateParser {
  private static final Pattern EPOCH = Pattern.compile("@(-?\\d{1,11})(?:\\.(\\d+))?");
  private static final String MONTH =
      "(jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
          + "|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\\b";
  private static final String UNIT =
      "(year|month|fortnight|week|day|hour|min(?:ute)?|sec(?:ond)?)s?\\b(\\s+ago\\b)?";
  private static final String MAYBE_YEAR = "(?:,?\\s+(\\d{4})\\b)?";

  /** Each is tried in turn on what is left of the text. */
  private static final List<Item> ITEMS =
      List.of(
          new Item("(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)(?:t(?=\\d))?", (p, m) -> p.date(m, 1, 2, 3)),
          new Item("(\\d\\d?)/(\\d\\d?)/(\\d{4})", (p, m) -> p.date(m, 3, 1, 2)),
          new Item(
              "(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d+))?)?(?:\\s*([ap])m\\b)?"
                  + "(?:\\s*([-+])(\\d\\d?):?(\\d\\d)?\\b)?",
              DateParser::time),
          new Item("([-+]?\\s*\\d{1,10}|next|last|this)?\\s*" + UNIT, DateParser::shift),
          new Item("(\\d{4})(\\d\\d)(\\d\\d)\\b", (p, m) -> p.date(m, 1, 2, 3)),
          new Item("(\\d\\d?)\\s+" + MONTH + MAYBE_YEAR, (p, m) -> p.date(m, 3, 2, 1)),
          new Item(MONTH + "\\s+(\\d\\d?)\\b" + MAYBE_YEAR, (p, m) -> p.date(m, 3, 1, 2)),
          new Item(
              "(?:(next|last|this)\\s+)?(mon|tue|wed|thu|fri|sat|sun)(?:(?:s|nes|rs|ur)?day)?\\b",
              DateParser::weekday),
          new Item("(?:utc|gmt|z)\\b", (p, m) -> p.zone = ZoneOffset.UTC),
          new Item("(?:now|today)\\b", (p, m) -> {}),
          new Item("yesterday\\b", (p, m) -> p.days--),
          new Item("tomorrow\\b", (p, m) -> p.days++),
          new Item("(\\d{4})\\b", DateParser::year),
          new Item("[\\s,]+", (p, m) -> {}));

  private final ZonedDateTime now;
  private ZoneId zone;
  private @Nullable LocalDate date;
  private @Nullable LocalDate weekdayDate;
  private @Nullable LocalTime time;
  private long months;
  private long days;
  private long seconds;

  private DateParser(ZonedDateTime now) {
    this.now = now;
    this.zone = now.getZone();
  }

  /** Reads a date as of the machine's present time, in the zone that {@code TZ} names. */
  public static Instant parse(GuestProcess process, String text) {
    return parse(text, process.kernel().now().atZone(TimeZones.of(process)));
  }

  public static Instant parse(String text, ZonedDateTime now) {
    Matcher epoch = EPOCH.matcher(text.strip());
    if (epoch.matches()) {
      int sign = epoch.group(1).startsWith("-") ? -1 : 1;
      return Instant.ofEpochSecond(Long.parseLong(epoch.group(1)), sign * nanos(epoch.group(2)));
    }
    try {
      return new DateParser(now).read(text.toLowerCase(Locale.ROOT));
    } catch (DateTimeException | ArithmeticException e) {
      throw new CommandFailure("invalid date '" + text + "'");
    }
  }

  private Instant read(String text) {
    for (int at = 0; at < text.length(); ) {
      at = readItem(text, at);
    }
    LocalDate day = date == null ? weekdayDate : date;
    LocalTime usualTime = day == null && !text.isBlank() ? now.toLocalTime() : LocalTime.MIDNIGHT;
    LocalDate start = Objects.requireNonNullElse(day, now.toLocalDate());
    // Days past a month's end spill into the next: a month after 31 January is in March.
    LocalDate end =
        start.withDayOfMonth(1).plusMonths(months).plusDays(start.getDayOfMonth() - 1 + days);
    ZonedDateTime result =
        end.atTime(Objects.requireNonNullElse(time, usualTime)).atZone(zone).plusSeconds(seconds);
    if (result.getYear() < 0 || result.getYear() > 9999) {
      throw new DateTimeException("out of range");
    }
    return result.toInstant();
  }

  private int readItem(String text, int start) {
    for (Item item : ITEMS) {
      Matcher matcher = item.pattern.matcher(text).region(start, text.length());
      if (matcher.lookingAt()) {
        item.effect.accept(this, matcher);
        return matcher.end();
      }
    }
    throw new NotSupported(
        "invalid date '" + text + "', or a form that is not supported by the emulator");
  }

  private void date(Matcher match, int yearGroup, int monthGroup, int dayGroup) {
    String month = match.group(monthGroup);
    date =
        LocalDate.of(
            match.group(yearGroup) == null ? now.getYear() : number(match, yearGroup),
            Character.isDigit(month.charAt(0))
                ? Month.of(number(match, monthGroup))
                : named(Month.values(), month),
            number(match, dayGroup));
  }

  private void year(Matcher match) {
    if (date == null || time == null) {
      throw CommandFailure.unsupported("a time without a colon");
    }
    date = date.withYear(number(match, 1));
  }

  private void time(Matcher match) {
    int hour = number(match, 1);
    if (match.group(5) != null) {
      hour = hour % 12 + (match.group(5).equals("p") ? 12 : 0);
    }
    time = LocalTime.of(hour, number(match, 2), number(match, 3), (int) nanos(match.group(4)));
    if (match.group(6) != null) {
      int sign = match.group(6).equals("-") ? -1 : 1;
      zone = ZoneOffset.ofHoursMinutes(sign * number(match, 7), sign * number(match, 8));
    }
  }

  private void weekday(Matcher match) {
    DayOfWeek day = named(DayOfWeek.values(), match.group(2));
    weekdayDate =
        now.toLocalDate()
            .with(
                switch (Objects.requireNonNullElse(match.group(1), "this")) {
                  case "next" -> TemporalAdjusters.next(day);
                  case "last" -> TemporalAdjusters.previous(day);
                  default -> TemporalAdjusters.nextOrSame(day);
                });
  }

  private void shift(Matcher match) {
    long count =
        switch (Objects.requireNonNullElse(match.group(1), "next")) {
          case "next" -> 1;
          case "last" -> -1;
          case "this" -> 0;
          default -> Long.parseLong(match.group(1).replaceAll("\\s", ""));
        };
    long signed = match.group(3) == null ? count : -count;
    switch (match.group(2)) {
      case "year" -> months += 12 * signed;
      case "month" -> months += signed;
      case "fortnight" -> days += 14 * signed;
      case "week" -> days += 7 * signed;
      case "day" -> days += signed;
      case "hour" -> seconds += 3600 * signed;
      case "min", "minute" -> seconds += 60 * signed;
      default -> seconds += signed;
    }
  }

  private static <T extends Enum<T>> T named(T[] constants, String prefix) {
    return Stream.of(constants)
        .filter(constant -> constant.name().regionMatches(true, 0, prefix, 0, prefix.length()))
        .findFirst()
        .orElseThrow();
  }

  private static int number(Matcher match, int group) {
    return match.group(group) == null ? 0 : Integer.parseInt(match.group(group));
  }

  private static long nanos(@Nullable String fraction) {
    return fraction == null ? 0 : Long.parseLong((fraction + "00000000").substring(0, 9));
  }

  private record Item(Pattern pattern, BiConsumer<DateParser, Matcher> effect) {
    Item(String pattern, BiConsumer<DateParser, Matcher> effect) {
      this(Pattern.compile(pattern), effect);
    }
  }
}
