package dev.createosemu.internal.http.json;

import com.fasterxml.jackson.core.JsonToken;
import dev.createosemu.internal.platform.basics.Refusal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A request body, read as Go reads one into a struct: names in any case, no coercion, null as
 * absent, the last of a repeated field, and an empty value for what is missing. Anything unreadable
 * throws the route's refusal for a bad body.
 */
public final class JsonBody {
  private final List<JsonValue.Field> fields;
  private final Refusal bad;
  private final List<String> asked = new ArrayList<>();

  private JsonBody(@Nullable JsonValue value, Refusal bad) {
    this.bad = bad;
    if (value instanceof JsonValue.Fields object) {
      fields = object.fields();
    } else if (value != null && value.isNull()) {
      fields = List.of();
    } else {
      throw bad;
    }
  }

  public static JsonBody parse(String text, Refusal bad) {
    return new JsonBody(JsonValue.parse(text), bad);
  }

  /**
   * Reads text that must be one object with no unknown field. The service tells a bad object from a
   * good one that something follows.
   */
  public static <T> T readSoleObject(
      String text, Function<JsonBody, T> reader, Refusal bad, Refusal followed) {
    JsonValue first = JsonValue.parseFirst(text);
    T result = new JsonBody(first == null || first.isNull() ? null : first, bad).strictly(reader);
    if (JsonValue.parse(text) == null) {
      throw followed;
    }
    return result;
  }

  public String text(String name) {
    return Objects.requireNonNullElse(optionalText(name), "");
  }

  public @Nullable String optionalText(String name) {
    return last(name, this::textOf);
  }

  public long integer(String name) {
    return Objects.requireNonNullElse(optionalInteger(name), 0L);
  }

  public @Nullable Long optionalInteger(String name) {
    return last(name, this::integerOf);
  }

  public boolean flag(String name) {
    return Objects.requireNonNullElse(optionalFlag(name), false);
  }

  public @Nullable Boolean optionalFlag(String name) {
    return last(name, this::flagOf);
  }

  public List<String> texts(String name) {
    return list(name, this::textOf);
  }

  public <T> List<T> objects(String name, Function<JsonBody, T> reader) {
    return list(name, item -> reader.apply(new JsonBody(item, bad)));
  }

  public <T> @Nullable T object(String name, Function<JsonBody, T> reader) {
    return last(name, value -> reader.apply(new JsonBody(value, bad)));
  }

  /** Returns an object inside this one, which is empty if it is absent. */
  public JsonBody nested(String name) {
    JsonBody nested = object(name, Function.identity());
    return nested == null ? new JsonBody(new JsonValue.Fields(List.of()), bad) : nested;
  }

  /** Reads a map of strings, whose keys keep their case. */
  public Map<String, String> textMap(String name) {
    Map<String, String> map = new LinkedHashMap<>();
    valuesOf(name).forEach(value -> map.putAll(new JsonBody(value, bad).asTextMap()));
    return map;
  }

  public Map<String, String> asTextMap() {
    Map<String, String> map = new LinkedHashMap<>();
    fields.forEach(field -> map.put(field.name(), textOf(field.value())));
    return map;
  }

  /** Returns what was read, unless the object has a field that nobody asked for. */
  public <T> T strictly(Function<JsonBody, T> reader) {
    T result = reader.apply(this);
    for (JsonValue.Field field : fields) {
      if (asked.stream().noneMatch(field.name()::equalsIgnoreCase)) {
        throw bad;
      }
    }
    return result;
  }

  /** Reads an integer that Go holds in 16 unsigned bits. */
  public int unsignedShort(String name) {
    long value = integer(name);
    if (value < 0 || value > 65_535) {
      throw bad;
    }
    return (int) value;
  }

  private <T> List<T> list(String name, Function<JsonValue, T> reader) {
    List<T> items = last(name, value -> itemsOf(value).stream().map(reader).toList());
    return items == null ? List.of() : items;
  }

  /**
   * Every occurrence is read, because one of the wrong type spoils the body even if it is replaced.
   */
  private <T> @Nullable T last(String name, Function<JsonValue, T> reader) {
    T result = null;
    for (JsonValue value : valuesOf(name)) {
      result = reader.apply(value);
    }
    return result;
  }

  private List<JsonValue> valuesOf(String name) {
    asked.add(name);
    List<JsonValue> values = new ArrayList<>(1);
    for (JsonValue.Field field : fields) {
      if (field.name().equalsIgnoreCase(name) && !field.value().isNull()) {
        values.add(field.value());
      }
    }
    return values;
  }

  private List<JsonValue> itemsOf(JsonValue value) {
    if (value instanceof JsonValue.Items array) {
      return array.items();
    }
    throw bad;
  }

  private String textOf(JsonValue value) {
    return value.isNull() ? "" : scalar(value, JsonToken.VALUE_STRING);
  }

  private long integerOf(JsonValue value) {
    try {
      return Long.parseLong(scalar(value, JsonToken.VALUE_NUMBER_INT));
    } catch (NumberFormatException beyond64Bits) {
      throw bad;
    }
  }

  private boolean flagOf(JsonValue value) {
    if (value instanceof JsonValue.Scalar scalar && scalar.kind().isBoolean()) {
      return scalar.kind() == JsonToken.VALUE_TRUE;
    }
    throw bad;
  }

  private String scalar(JsonValue value, JsonToken kind) {
    if (value instanceof JsonValue.Scalar scalar && scalar.kind() == kind) {
      return scalar.text();
    }
    throw bad;
  }
}
