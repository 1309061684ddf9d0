package dev.createosemu.internal.simulated.commands.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.format.Strftime;
import dev.createosemu.internal.simulated.commands.format.TimeZones;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.text.Bytes;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import net.thisptr.jackson.jq.exception.JsonQueryException;

/** Times, on the sandbox's clock. A broken-down time is an array in the order of C's {@code tm}. */
record DateFunctions(GuestProcess process) {
  private static final int STEPS_PER_CALL = 5;

  void addTo(Builtins builtins) {
    ZoneId local = TimeZones.of(process);
    builtins.addPlain("now/0", (in, none) -> Numbers.of(seconds(process.kernel().now())));
    add(builtins, "gmtime/0", (in, none) -> brokenDown(in, TimeZones.UTC));
    add(builtins, "localtime/0", (in, none) -> brokenDown(in, local));
    add(
        builtins,
        "mktime/0",
        (in, none) -> Numbers.of((double) fromFields(in, "mktime").toEpochSecond(ZoneOffset.UTC)));
    add(builtins, "strftime/1", (in, format) -> format(in, format.get(0), TimeZones.UTC));
    add(builtins, "strflocaltime/1", (in, format) -> format(in, format.get(0), local));
    add(builtins, "strptime/1", (in, format) -> parse(in, format.get(0)));
  }

  private void add(Builtins builtins, String signature, Builtins.Plain function) {
    builtins.addPlain(
        signature,
        (in, arguments) -> {
          process.step(STEPS_PER_CALL);
          try {
            return function.apply(in, arguments);
          } catch (DateTimeException outOfRange) {
            throw new JsonQueryException(signature + ": the time is out of range");
          }
        });
  }

  private static double seconds(Instant time) {
    return time.getEpochSecond() + time.getNano() / 1e9;
  }

  private static JsonNode brokenDown(JsonNode in, ZoneId zone) throws JsonQueryException {
    if (!in.isNumber()) {
      throw new JsonQueryException("gmtime() requires a number");
    }
    return fields(at(in, zone).toLocalDateTime(), in.asDouble() - Math.floor(in.asDouble()));
  }

  private static ZonedDateTime at(JsonNode seconds, ZoneId zone) {
    return Instant.ofEpochSecond((long) Math.floor(seconds.asDouble())).atZone(zone);
  }

  private static JsonNode fields(LocalDateTime time, double fraction) {
    return Values.array()
        .add(time.getYear())
        .add(time.getMonthValue() - 1)
        .add(time.getDayOfMonth())
        .add(time.getHour())
        .add(time.getMinute())
        .add(Numbers.of(time.getSecond() + fraction))
        .add(time.getDayOfWeek().getValue() % 7)
        .add(time.getDayOfYear() - 1);
  }

  private static LocalDateTime fromFields(JsonNode in, String function) throws JsonQueryException {
    if (!in.isArray() || in.size() < 8 || !in.valueStream().allMatch(JsonNode::isNumber)) {
      throw new JsonQueryException(function + " requires parsed datetime inputs");
    }
    return LocalDateTime.of(in.get(0).asInt(), 1, 1, 0, 0)
        .plusMonths(in.get(1).asInt())
        .plusDays(in.get(2).asInt() - 1L)
        .plusHours(in.get(3).asInt())
        .plusMinutes(in.get(4).asInt())
        .plusSeconds(in.get(5).asInt());
  }

  private JsonNode format(JsonNode in, JsonNode format, ZoneId zone) throws JsonQueryException {
    String pattern = Values.string(format, "strftime/1 requires a string format");
    process.step(pattern.length());
    ZonedDateTime time = in.isNumber() ? at(in, zone) : fromFields(in, "strftime/1").atZone(zone);
    return TextNode.valueOf(
        Bytes.toText(
            Strftime.format(Bytes.fromText(pattern), time, TimeZones.variableOf(process))));
  }

  private JsonNode parse(JsonNode in, JsonNode format) throws JsonQueryException {
    String complaint = "strptime/1 requires string inputs and arguments";
    String text = Values.string(in, complaint);
    String pattern = Values.string(format, complaint);
    process.step(pattern.length());
    try {
      TemporalAccessor parsed =
          parser(pattern.replace("%F", "%Y-%m-%d").replace("%T", "%H:%M:%S")).parse(text);
      return fields(LocalDateTime.from(parsed), 0);
    } catch (DateTimeException e) {
      throw new JsonQueryException(
          "date \"" + text + "\" does not match format \"" + pattern + "\"");
    }
  }

  private static DateTimeFormatter parser(String pattern) {
    var parser = new DateTimeFormatterBuilder().parseCaseInsensitive();
    for (int i = 0; i < pattern.length(); i++) {
      if (pattern.charAt(i) == '%' && i + 1 < pattern.length()) {
        parser.appendPattern(javaPattern(pattern.charAt(++i)));
      } else {
        parser.appendLiteral(pattern.charAt(i));
      }
    }
    return parser
        .parseDefaulting(ChronoField.HOUR_OF_DAY, 0)
        .parseDefaulting(ChronoField.MINUTE_OF_HOUR, 0)
        .toFormatter(Locale.US);
  }

  private static String javaPattern(char conversion) {
    return switch (conversion) {
      case 'Y' -> "uuuu";
      case 'm' -> "MM";
      case 'd' -> "dd";
      case 'H' -> "HH";
      case 'M' -> "mm";
      case 'S' -> "ss";
      case 'a' -> "EEE";
      case 'b' -> "MMM";
      case 'B' -> "MMMM";
      case 'z' -> "[XXX][XX]";
      default -> throw CommandFailure.unsupported("%" + conversion + " in strptime");
    };
  }
}
