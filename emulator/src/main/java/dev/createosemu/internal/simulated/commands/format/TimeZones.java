package dev.createosemu.internal.simulated.commands.format;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.os.GuestProcess;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the {@code TZ} variable. */
public final class TimeZones {
  public static final ZoneId UTC = ZoneId.of("UTC");

  /** POSIX's form, as in {@code JST-9}, counts hours westward. */
  private static final Pattern FIXED_OFFSET =
      Pattern.compile("[A-Za-z]{3,}([-+]?)(0?\\d|1[0-7])(?::([0-5]\\d))?");

  private TimeZones() {}

  public static ZoneId of(GuestProcess process) {
    return named(variableOf(process));
  }

  public static String variableOf(GuestProcess process) {
    return process.environment().getOrDefault("TZ", "");
  }

  /** As in the C library, a name that means nothing is UTC. */
  public static ZoneId named(String variable) {
    String name = variable.startsWith(":") ? variable.substring(1) : variable;
    if (name.isEmpty()) {
      return UTC;
    }
    Matcher fixed = FIXED_OFFSET.matcher(name);
    if (fixed.matches()) {
      int minutes = Integer.parseInt(Objects.requireNonNullElse(fixed.group(3), "0"));
      int seconds = Integer.parseInt(fixed.group(2)) * 3600 + minutes * 60;
      int eastward = fixed.group(1).equals("-") ? seconds : -seconds;
      return ZoneOffset.ofTotalSeconds(eastward);
    }
    if (ZoneId.getAvailableZoneIds().contains(name)) {
      return ZoneId.of(name);
    }
    if (name.chars().anyMatch(Character::isDigit)) {
      throw CommandFailure.unsupported("the time zone '" + name + "'");
    }
    return ZoneOffset.UTC;
  }

  /** A zone that is no place is called by the letters that start the variable. */
  static String abbreviation(ZonedDateTime time, String variable) {
    if (time.getZone() instanceof ZoneOffset) {
      return variable.replaceFirst("(?s)^:?([A-Za-z]{3,})?.*", "$1");
    }
    // The common case is kept from loading the table.
    return time.getZone().equals(UTC) ? "UTC" : ZoneNames.at(time);
  }
}
