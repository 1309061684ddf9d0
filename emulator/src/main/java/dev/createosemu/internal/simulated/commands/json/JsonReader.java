package dev.createosemu.internal.simulated.commands.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import org.jspecify.annotations.Nullable;

/** Reads a series of JSON values, as leniently as jq and within the memory budget. */
final class JsonReader {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .enable(
              JsonReadFeature.ALLOW_LEADING_ZEROS_FOR_NUMBERS,
              JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
              JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(256).build())
          .build();

  private final Meter meter;
  private final JsonParser parser;
  private long heldBytes;

  JsonReader(Meter meter, Reader text) {
    this.meter = meter;
    try {
      parser = FACTORY.createParser(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static JsonReader of(Meter meter, String text) {
    return new JsonReader(meter, new StringReader(text));
  }

  /** Returns null at the end. */
  @Nullable JsonNode next() throws JsonQueryException {
    heldBytes = 0;
    return read();
  }

  ArrayNode all() throws JsonQueryException {
    ArrayNode all = Values.array();
    for (JsonNode value = next(); value != null; value = read()) {
      all.add(value);
    }
    return all;
  }

  JsonNode only() throws JsonQueryException {
    ArrayNode all = all();
    if (all.size() != 1) {
      throw new JsonQueryException(
          all.isEmpty() ? "Expected JSON value" : "Unexpected extra JSON values");
    }
    return all.get(0);
  }

  private @Nullable JsonNode read() throws JsonQueryException {
    try {
      JsonToken token = parser.nextToken();
      return token == null ? null : value(token);
    } catch (JsonProcessingException e) {
      var place = parser.currentLocation();
      // What Jackson adds after a colon or in brackets is advice on its own settings.
      String problem = e.getOriginalMessage().split(": | \\(", 2)[0];
      throw new JsonQueryException(
          problem + " at line " + place.getLineNr() + ", column " + place.getColumnNr());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private JsonNode value(JsonToken token) throws IOException {
    return switch (token) {
      case START_ARRAY -> array();
      case START_OBJECT -> object();
      case VALUE_STRING -> TextNode.valueOf(text());
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> Numbers.literal(text());
      default ->
          text().equals("null")
              ? NullNode.getInstance()
              : BooleanNode.valueOf(token == JsonToken.VALUE_TRUE);
    };
  }

  private JsonNode array() throws IOException {
    hold(0);
    ArrayNode array = Values.array();
    for (var token = parser.nextToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
      array.add(value(token));
    }
    return array;
  }

  private JsonNode object() throws IOException {
    hold(0);
    ObjectNode object = Values.object();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      object.set(text(), value(parser.nextToken()));
    }
    return object;
  }

  private String text() throws IOException {
    String text = parser.getText();
    hold(text.length());
    return text;
  }

  private void hold(int length) {
    heldBytes += Meter.NODE_BYTES + length;
    meter.spendOnNodes(1);
    meter.process().checkSize(heldBytes);
  }
}
