package dev.createosemu.internal.config;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.internal.text.Nearest;
import dev.createosemu.internal.text.Text;
import dev.createosemu.internal.time.Micros;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One value of a document. Each reading either succeeds or throws an {@link
 * IllegalArgumentException} that says where the value is and what it should have been.
 *
 * @param lenient whether numbers and booleans may be quoted, as people write them in files
 */
public record Value(JsonNode node, String path, boolean lenient) {
  private static final Pattern QUANTITY =
      Pattern.compile("(\\d{1,19}(?:\\.\\d{1,9})?) ?([A-Za-z]*)");
  private static final int LONGEST_SHOWN = 60;
  private static final int LONGEST_NUMBER = 1000;
  private static final int MOST_DIGITS = 19;
  private static final Map<String, Long> MICROS_PER_UNIT =
      Map.of(
          "ms",
          1000L,
          "s",
          1_000_000L,
          "m",
          60_000_000L,
          "h",
          3_600_000_000L,
          "d",
          86_400_000_000L);

  public static Value root(JsonNode node, boolean lenient) {
    return new Value(node, "", lenient);
  }

  public Fields fields() {
    if (!node.isObject()) {
      throw mustBe("an object");
    }
    return new Fields(this);
  }

  public Map<String, Value> entries() {
    Map<String, Value> entries = new LinkedHashMap<>();
    fields().names().forEach(name -> entries.put(name, child(name)));
    return entries;
  }

  public <T> List<T> list(Function<Value, T> reading) {
    if (!node.isArray()) {
      throw mustBe("a list");
    }
    List<T> items = new ArrayList<>();
    for (JsonNode item : node) {
      items.add(new Value(item, path + "[" + items.size() + "]", lenient).read(reading));
    }
    return items;
  }

  public String text() {
    // YAML has already turned an unquoted 0123 or "no" into something else, so neither can pass.
    if (!node.isTextual()) {
      throw mustBe("text in quotes");
    }
    return node.asText();
  }

  public boolean flag() {
    String word = lenient || node.isBoolean() ? node.asText().strip().toLowerCase(Locale.ROOT) : "";
    if (!word.equals("true") && !word.equals("false")) {
      throw mustBe("true or false");
    }
    return word.equals("true");
  }

  public double number() {
    return decimal("a number").doubleValue();
  }

  public long wholeNumber() {
    return exact(decimal("a whole number"), "a whole number");
  }

  public int smallNumber() {
    long number = wholeNumber();
    if (number != (int) number) {
      throw mustBe("a whole number of at most " + Integer.MAX_VALUE);
    }
    return (int) number;
  }

  /** Reads a number of bytes, or text such as {@code 5GiB} or {@code 10MB}. */
  public long size() {
    String expected = "a number of bytes, or a size such as 512MiB";
    return exact(quantity(expected, 1, Value::bytesPerUnit), expected);
  }

  /** Reads a number of seconds, or text such as {@code 250ms}, {@code 10m} or {@code 30d}. */
  public Duration duration() {
    String expected = "a number of seconds, or a time such as 10m";
    BigDecimal micros =
        quantity(expected, Micros.SECOND, unit -> MICROS_PER_UNIT.getOrDefault(unit, 0L));
    return Micros.toDuration(exact(micros.setScale(0, RoundingMode.HALF_UP), expected));
  }

  /** Reads a plain number of seconds. */
  public Duration seconds() {
    decimal("a number of seconds");
    return duration();
  }

  public Instant time() {
    try {
      // date +%z writes an offset without its colon.
      String text =
          node.asText()
              .strip()
              .replaceFirst(" ", "T")
              .replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2");
      return OffsetDateTime.parse(text).toInstant();
    } catch (DateTimeParseException e) {
      throw mustBe("a time such as 2026-06-28T12:00:00Z");
    }
  }

  public <E extends Enum<E>> E choice(E[] constants) {
    return choice(constants, Text::wireName);
  }

  public <E> E choice(E[] constants, Function<E, String> naming) {
    List<String> names = Stream.of(constants).map(naming).toList();
    return Stream.of(constants)
        .filter(constant -> naming.apply(constant).equalsIgnoreCase(node.asText().strip()))
        .findFirst()
        .orElseThrow(
            () -> mustBe("one of " + String.join(", ", names), Nearest.hint(node.asText(), names)));
  }

  /** Applies a reading, and blames this value for a refusal that knows no nearer one. */
  <T> T read(Function<Value, T> reading) {
    try {
      return reading.apply(this);
    } catch (BadValueException e) {
      throw e;
    } catch (IllegalArgumentException e) {
      throw new BadValueException(this, e.getMessage());
    }
  }

  /** Lets each item of a list change the target. */
  <T> T fold(T target, BiFunction<T, Value, T> change) {
    T result = target;
    for (Value item : list(Function.identity())) {
      T before = result;
      result = item.read(it -> change.apply(before, it));
    }
    return result;
  }

  /** Lets each key of an object, with its text, change the target. */
  <T> T foldTexts(T target, TextPair<T> change) {
    T result = target;
    for (var entry : entries().entrySet()) {
      result = change.apply(result, entry.getKey(), entry.getValue().text());
    }
    return result;
  }

  byte[] base64() {
    String text = text();
    try {
      return Base64.getDecoder().decode(text);
    } catch (IllegalArgumentException e) {
      throw new BadValueException(this, path + " is not base64");
    }
  }

  String place() {
    return path.isEmpty() ? "the document" : path;
  }

  Value child(String name) {
    return new Value(node.path(name), path.isEmpty() ? name : path + "." + name, lenient);
  }

  private BigDecimal quantity(String expected, long plainUnit, ToLongFunction<String> unitSize) {
    Matcher text = QUANTITY.matcher(node.isTextual() ? node.asText().strip() : "");
    boolean hasUnit = text.matches() && !text.group(2).isEmpty();
    long unit = hasUnit ? unitSize.applyAsLong(text.group(2)) : plainUnit;
    BigDecimal amount = hasUnit ? new BigDecimal(text.group(1)) : decimal(expected);
    if (unit == 0 || amount.signum() < 0) {
      throw mustBe(amount.signum() < 0 ? "0 or more" : expected);
    }
    return amount.multiply(BigDecimal.valueOf(unit));
  }

  private BigDecimal decimal(String expected) {
    try {
      // Parsing takes time in the square of the length.
      if ((node.isNumber() || (lenient && node.isTextual()))
          && node.asText().length() <= LONGEST_NUMBER) {
        var number = new BigDecimal(node.asText().strip());
        if (Math.abs((long) number.scale()) <= 400
            && number.precision() - number.scale() <= MOST_DIGITS) {
          return number;
        }
      }
    } catch (NumberFormatException refusedBelow) {
      // One message serves both.
    }
    throw mustBe(expected);
  }

  private long exact(BigDecimal number, String expected) {
    try {
      return number.longValueExact();
    } catch (ArithmeticException e) {
      throw mustBe(expected);
    }
  }

  private IllegalArgumentException mustBe(String expected) {
    return mustBe(expected, "");
  }

  private IllegalArgumentException mustBe(String expected, String hint) {
    String shown = node.toString();
    return new BadValueException(
        this,
        "%s must be %s, but was %s%s"
            .formatted(
                place(),
                expected,
                shown.length() > LONGEST_SHOWN ? shown.substring(0, LONGEST_SHOWN) + "..." : shown,
                hint));
  }

  private static long bytesPerUnit(String unit) {
    String name = unit.toUpperCase(Locale.ROOT);
    if (!name.matches("([KMGT]I?)?B")) {
      return 0;
    }
    int power = "KMGT".indexOf(name.charAt(0)) + 1;
    return (long) Math.pow(name.contains("I") ? 1024 : 1000, power);
  }

  interface TextPair<T> {
    T apply(T target, String key, String text);
  }
}
