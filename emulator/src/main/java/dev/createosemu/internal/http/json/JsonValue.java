package dev.createosemu.internal.http.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Parsed JSON that keeps what Go's decoder cares about: repeated fields, and how a number is
 * written.
 */
sealed interface JsonValue {
  record Fields(List<Field> fields) implements JsonValue {}

  record Field(String name, JsonValue value) {}

  record Items(List<JsonValue> items) implements JsonValue {}

  /** A string, a number, a boolean or null. */
  record Scalar(JsonToken kind, String text) implements JsonValue {}

  default boolean isNull() {
    return this instanceof Scalar scalar && scalar.kind == JsonToken.VALUE_NULL;
  }

  /** Returns null unless the text is exactly one JSON value. */
  static @Nullable JsonValue parse(String text) {
    return parse(text, false);
  }

  /** Returns null unless the text starts with a JSON value. */
  static @Nullable JsonValue parseFirst(String text) {
    return parse(text, true);
  }

  private static @Nullable JsonValue parse(String text, boolean ignoreRest) {
    try (JsonParser parser = Json.FACTORY.createParser(text)) {
      if (parser.nextToken() == null) {
        return null;
      }
      JsonValue value = read(parser);
      return ignoreRest || parser.nextToken() == null ? value : null;
    } catch (IOException malformed) {
      return null;
    }
  }

  private static JsonValue read(JsonParser parser) throws IOException {
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      List<Field> fields = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String name = wellFormed(parser.currentName());
        parser.nextToken();
        fields.add(new Field(name, read(parser)));
      }
      return new Fields(fields);
    }
    if (parser.currentToken() == JsonToken.START_ARRAY) {
      List<JsonValue> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(parser));
      }
      return new Items(items);
    }
    return new Scalar(parser.currentToken(), wellFormed(parser.getText()));
  }

  /** An escape can spell half a surrogate pair, which Go replaces. */
  private static String wellFormed(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (Character.isSurrogate(chars[i]) && !isHalfOfAPair(text, i)) {
        chars[i] = '\uFFFD';
      }
    }
    return new String(chars);
  }

  private static boolean isHalfOfAPair(String text, int index) {
    return Character.isSupplementaryCodePoint(text.codePointAt(index))
        || Character.isSupplementaryCodePoint(text.codePointBefore(index + 1));
  }
}
