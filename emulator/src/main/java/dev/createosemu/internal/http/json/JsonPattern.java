package dev.createosemu.internal.http.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.createosemu.internal.http.json.JsonValue.Field;
import dev.createosemu.internal.http.json.JsonValue.Fields;
import dev.createosemu.internal.http.json.JsonValue.Items;
import dev.createosemu.internal.http.json.JsonValue.Scalar;
import dev.createosemu.internal.text.Verdict;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a test expects at one place in a JSON body. An object there may have more fields, an array
 * must have the same items in the same order, and numbers are compared by value.
 */
public final class JsonPattern {
  private final List<String> steps;
  private final JsonValue expected;
  private final String text;

  private JsonPattern(List<String> steps, String text) {
    JsonValue parsed = JsonValue.parse(text);
    if (parsed == null) {
      throw new IllegalArgumentException("this is not one JSON value: " + text);
    }
    this.steps = steps;
    this.expected = parsed;
    this.text = text;
  }

  /** Expects this of the whole body. */
  public static JsonPattern of(String json) {
    return new JsonPattern(List.of(), json);
  }

  /** Expects a value where an RFC 6901 pointer leads. */
  public static JsonPattern at(String pointer, Object value) {
    if (!(pointer.isEmpty() || pointer.startsWith("/")) || pointer.matches("(?s).*~(?![01]).*")) {
      throw new IllegalArgumentException(
          "pointer must be a JSON pointer such as /args/0, with ~0 for ~ and ~1 for / in a name,"
              + " but was \""
              + pointer
              + "\"");
    }
    requireJson(value);
    return new JsonPattern(
        Stream.of(pointer.split("/", -1))
            .skip(1)
            .map(step -> step.replace("~1", "/").replace("~0", "~"))
            .toList(),
        new String(Json.toBytes(value), UTF_8));
  }

  /** Says whether a body matches. {@code isHidden} knows the texts that stand in for others. */
  public Verdict test(String body, Predicate<String> isHidden) {
    JsonValue actual = JsonValue.parse(body);
    if (actual == null) {
      return isHidden.test(body) ? Verdict.UNKNOWN : Verdict.NO;
    }
    return new Comparison(isHidden).at(steps, expected, actual);
  }

  @Override
  public String toString() {
    return text;
  }

  private static void requireJson(@Nullable Object value) {
    if (value instanceof List<?> items) {
      items.forEach(JsonPattern::requireJson);
    } else if (value instanceof Map<?, ?> fields
        && fields.keySet().stream().allMatch(String.class::isInstance)) {
      fields.values().forEach(JsonPattern::requireJson);
    } else if (!(value == null
        || value instanceof String
        || value instanceof Number
        || value instanceof Boolean)) {
      throw new IllegalArgumentException(
          "value must be a string, a number, a boolean, a list or a map with strings as keys, but"
              + " was a "
              + value.getClass().getName());
    }
  }

  private record Comparison(Predicate<String> isHidden) {
    Verdict at(List<String> steps, JsonValue expected, JsonValue actual) {
      if (actual instanceof Scalar scalar && isHidden.test(scalar.text())) {
        return Verdict.UNKNOWN;
      }
      if (steps.isEmpty()) {
        return compare(expected, actual);
      }
      return child(actual, steps.get(0))
          .map(child -> at(steps.subList(1, steps.size()), expected, child))
          .orElseGet(() -> mismatchIn(actual));
    }

    private Verdict compare(JsonValue expected, JsonValue actual) {
      if (expected instanceof Fields wanted && actual instanceof Fields) {
        return wanted.fields().stream()
            .map(field -> at(List.of(field.name()), field.value(), actual))
            .reduce(Verdict.YES, Verdict::and);
      }
      if (expected instanceof Items wanted && actual instanceof Items found) {
        return wanted.items().size() != found.items().size()
            ? mismatchIn(found)
            : IntStream.range(0, wanted.items().size())
                .mapToObj(i -> at(List.of(), wanted.items().get(i), found.items().get(i)))
                .reduce(Verdict.YES, Verdict::and);
      }
      return Verdict.of(
          expected instanceof Scalar wanted
              && actual instanceof Scalar found
              && same(wanted, found));
    }

    /** A field's name can be hidden too, and one hidden item can stand for a whole list. */
    private Verdict mismatchIn(JsonValue parent) {
      boolean hides =
          (parent instanceof Fields object
                  && object.fields().stream().map(Field::name).anyMatch(isHidden))
              || (parent instanceof Items array
                  && array.items().size() == 1
                  && array.items().get(0) instanceof Scalar only
                  && isHidden.test(only.text()));
      return hides ? Verdict.UNKNOWN : Verdict.NO;
    }

    /** Of a repeated field the last counts, as it does for the service. */
    private static Optional<JsonValue> child(JsonValue parent, String step) {
      if (parent instanceof Fields object) {
        return object.fields().stream()
            .filter(field -> field.name().equals(step))
            .map(Field::value)
            .reduce((earlier, later) -> later);
      }
      return parent instanceof Items array && step.matches("0|[1-9]\\d{0,8}")
          ? array.items().stream().skip(Integer.parseInt(step)).findFirst()
          : Optional.empty();
    }

    private static boolean same(Scalar one, Scalar other) {
      try {
        return one.equals(other)
            || (one.kind().isNumeric()
                && other.kind().isNumeric()
                && new BigDecimal(one.text()).compareTo(new BigDecimal(other.text())) == 0);
      } catch (NumberFormatException exponentTooLarge) {
        return false;
      }
    }
  }
}
