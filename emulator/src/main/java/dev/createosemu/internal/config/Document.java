package dev.createosemu.internal.config;

import dev.createosemu.internal.resources.Footprint;
import dev.createosemu.internal.text.Text;
import dev.createosemu.internal.time.Micros;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Base64;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** A JSON object in the making, in the units that the readers expect. */
public final class Document {
  private final Map<String, Object> fields = new LinkedHashMap<>();

  public static Document of(String name, Object value) {
    return new Document().with(name, value);
  }

  public static Document file(String path, byte[] content) {
    return of("path", path).withBytes("content", content);
  }

  /** An empty optional is left out. */
  public Document with(String name, Object value) {
    if (value instanceof Optional<?> optional) {
      optional.ifPresent(present -> with(name, present));
    } else if (value instanceof OptionalInt optional) {
      optional.ifPresent(present -> with(name, present));
    } else if (value instanceof OptionalLong optional) {
      optional.ifPresent(present -> with(name, present));
    } else {
      fields.put(name, plain(value));
    }
    return this;
  }

  public Document withBytes(String name, byte[] bytes) {
    return with(name + "_base64", Base64.getEncoder().encodeToString(bytes));
  }

  /** Returns maps, lists, text, numbers and booleans. */
  public Map<String, Object> toMap() {
    return fields;
  }

  /** Returns about what the stub or fault that it describes takes on the heap. */
  public long heapBytes() {
    return heapBytesOf(fields);
  }

  private static long heapBytesOf(Object value) {
    if (value instanceof Map<?, ?> map) {
      return heapBytesOf(map.values()) + heapBytesOf(map.keySet());
    }
    if (value instanceof Collection<?> items) {
      return items.stream().mapToLong(Document::heapBytesOf).sum();
    }
    return Footprint.of(value.toString());
  }

  private static Object plain(Object value) {
    if (value instanceof Duration duration) {
      return BigDecimal.valueOf(Micros.of(duration), 6).stripTrailingZeros();
    }
    if (value instanceof Enum<?> constant) {
      return Text.wireName(constant);
    }
    if (value instanceof List<?> items) {
      return items.stream().map(Document::plain).toList();
    }
    return value instanceof Document nested ? nested.fields : value;
  }
}
