package dev.createosemu.internal.http.bearer;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import dev.createosemu.internal.http.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The pairs that a sandbox's metadata must have. */
record MetadataFilter(JsonNode wanted) {
  private static final ObjectReader READER =
      new ObjectMapper().reader(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  static MetadataFilter parse(String text) {
    try {
      JsonNode parsed = READER.readTree(text.isEmpty() ? "{}" : text);
      if (parsed.isObject()) {
        return new MetadataFilter(parsed);
      }
    } catch (IOException refusedBelow) {
      // One message serves both.
    }
    throw BearerRefusal.invalid("metadata must be a JSON object");
  }

  boolean matches(Map<String, ?> metadata) {
    return wanted.properties().stream()
        .allMatch(pair -> isWrittenAs(pair.getValue(), metadata.get(pair.getKey())));
  }

  private static boolean isWrittenAs(JsonNode expected, @Nullable Object value) {
    try {
      return value != null && expected.equals(READER.readTree(Json.toBytes(value)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
