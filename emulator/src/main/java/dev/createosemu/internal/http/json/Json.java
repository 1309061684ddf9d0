package dev.createosemu.internal.http.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.TreeNode;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.JsonRecyclerPools;
import dev.createosemu.internal.text.Text;
import java.io.CharArrayWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Writes records, lists and maps as Go does: sorted keys, and its numbers, times and escapes. It
 * uses only Jackson's streaming layer, because loading data binding is a fifth of a JVM's first
 * start.
 */
public final class Json {
  static final JsonFactory FACTORY =
      new JsonFactoryBuilder()
          // By default each thread keeps buffers, and a burst of requests has many threads.
          .recyclerPool(JsonRecyclerPools.newConcurrentDequePool())
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNameLength(Integer.MAX_VALUE)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .build())
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(JsonWriteFeature.WRITE_HEX_UPPER_CASE)
          .characterEscapes(new HtmlSafeEscapes())
          .build();

  private Json() {}

  public static byte[] toBytes(Object value) {
    var text = new CharArrayWriter(1024);
    try {
      writeTo(text, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  /** Flushes the writer, but leaves it open. */
  static void writeTo(Writer text, Object value) throws IOException {
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      write(value, out);
    }
  }

  /** The commonest come first, and the interfaces last, since a failed test for one is slow. */
  private static void write(@Nullable Object value, JsonGenerator out) throws IOException {
    if (value instanceof String text) {
      out.writeString(text);
    } else if (value instanceof Double number) {
      out.writeNumber(GoText.number(number));
    } else if (value instanceof Long || value instanceof Integer) {
      out.writeNumber(((Number) value).longValue());
    } else if (value instanceof Boolean flag) {
      out.writeBoolean(flag);
    } else if (value instanceof Instant time) {
      out.writeString(GoText.time(time));
    } else if (value instanceof Enum<?> constant) {
      out.writeString(Text.wireName(constant));
    } else if (value instanceof Record fields) {
      writeRecord(fields, out);
    } else if (value instanceof Map<?, ?> map) {
      writeObject(new TreeMap<Object, @Nullable Object>(map), out);
    } else if (value instanceof List<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        write(item, out);
      }
      out.writeEndArray();
    } else if (value instanceof TreeNode tree) {
      out.writeRawValue(tree.toString());
    } else if (value instanceof OptionalInt number) {
      out.writeObject(number.isPresent() ? number.getAsInt() : null);
    } else {
      out.writeObject(value);
    }
  }

  private static void writeRecord(Record fields, JsonGenerator out) throws IOException {
    out.writeStartObject();
    for (WireRecords.Field field : WireRecords.layoutOf(fields)) {
      Object value = field.valueIn(fields);
      if (field.shows(value)) {
        out.writeFieldName(field.name());
        write(value, out);
      }
    }
    out.writeEndObject();
  }

  private static void writeObject(Map<?, ?> fields, JsonGenerator out) throws IOException {
    out.writeStartObject();
    for (Map.Entry<?, ?> field : fields.entrySet()) {
      out.writeFieldName((String) field.getKey());
      write(field.getValue(), out);
    }
    out.writeEndObject();
  }

  private static final class HtmlSafeEscapes extends CharacterEscapes {
    private final int[] escapes = standardAsciiEscapesForJSON();

    HtmlSafeEscapes() {
      for (char c : new char[] {'<', '>', '&'}) {
        escapes[c] = ESCAPE_STANDARD;
      }
    }

    @Override
    public int[] getEscapeCodesForAscii() {
      return escapes;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int c) {
      return c == 0x2028 || c == 0x2029
          ? new SerializedString("\\u" + Integer.toHexString(c))
          : null;
    }
  }
}
