package dev.createosemu.internal.simulated.commands.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.exception.JsonQueryUserException;

/** Small things that all parts of jq do with values. */
final class Values {
  private Values() {}

  static ArrayNode array() {
    return JsonNodeFactory.instance.arrayNode();
  }

  static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  static boolean isTrue(JsonNode value) {
    return value.isBoolean() ? value.asBoolean() : !value.isNull();
  }

  /** Returns a string's text. The complaint about anything else may show it with {@code %s}. */
  static String string(JsonNode value, String complaint) throws JsonQueryException {
    if (!value.isTextual()) {
      throw new JsonQueryException(complaint, value);
    }
    return value.asText();
  }

  /** The library names types in the JVM's locale, where Turkish has a "string" without its dot. */
  static JsonNode messageOf(JsonQueryException error) {
    JsonNode message = error.getMessageAsJsonNode();
    return message.isTextual() && !(error instanceof JsonQueryUserException)
        ? TextNode.valueOf(message.asText().replace("str\u0131ng", "string"))
        : message;
  }
}
