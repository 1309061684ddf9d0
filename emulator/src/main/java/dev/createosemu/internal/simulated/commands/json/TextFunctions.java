package dev.createosemu.internal.simulated.commands.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.createosemu.internal.text.Ascii;
import java.util.Base64;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import net.thisptr.jackson.jq.Function;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.internal.operators.DivideOperator;

/** Conversions to and from text, and the functions on strings whose results can be far larger. */
record TextFunctions(Meter meter) {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

  void addTo(Builtins builtins) {
    builtins.addPlain("tojson/0", (in, none) -> TextNode.valueOf(JsonWriter.compact(meter, in)));
    builtins.addPlain("tostring/0", (in, none) -> TextNode.valueOf(JsonWriter.text(meter, in)));
    builtins.add("@text/0", builtins.get("tostring/0"));
    builtins.addPlain("@base64/0", (in, none) -> base64(in));
    builtins.addPlain("fromjson/0", (in, none) -> parse(in));
    builtins.addPlain("tonumber/0", (in, none) -> toNumber(in));
    builtins.addPlain("_join/1", (in, arguments) -> join(in, arguments.get(0)));
    builtins.addPlain("ascii_upcase/0", (in, none) -> mapLetters(in, Character::toUpperCase));
    builtins.addPlain("ascii_downcase/0", (in, none) -> mapLetters(in, Character::toLowerCase));
    builtins.addPlain(
        "split/1",
        (in, arguments) -> {
          String complaint = "split input and separator must be strings";
          Values.string(in, complaint);
          Values.string(arguments.get(0), complaint);
          return new Arithmetic(meter, new DivideOperator())
              .apply(builtins.scope().getObjectMapper(), in, arguments.get(0));
        });
    Function explode = builtins.get("explode/0");
    builtins.add(
        "explode/0",
        (scope, arguments, in, path, output, version) -> {
          payForSplitting(meter, in, TextNode.valueOf(""));
          explode.apply(scope, arguments, in, path, output, version);
        });
  }

  /** Checks that the pieces of a string will fit, before they are made. */
  static void payForSplitting(Meter meter, JsonNode whole, JsonNode separator) {
    if (whole.isTextual() && separator.isTextual()) {
      String text = whole.asText();
      int length = separator.asText().length();
      long pieces =
          length == 0
              ? text.length()
              : (text.length() - text.replace(separator.asText(), "").length()) / length;
      meter.process().checkSize(pieces * Meter.NODE_BYTES);
      meter.spendOnBytes(text.length());
    }
  }

  /** The library's own encodes in the JVM's charset. */
  private JsonNode base64(JsonNode in) {
    byte[] bytes = JsonWriter.text(meter, in).getBytes(UTF_8);
    meter.spendOnBytes(bytes.length);
    meter.process().checkSize(bytes.length * 4L / 3);
    return TextNode.valueOf(Base64.getEncoder().encodeToString(bytes));
  }

  private JsonNode parse(JsonNode in) throws JsonQueryException {
    String text = Values.string(in, "%s only strings can be parsed");
    meter.spendOnBytes(text.length());
    try {
      return JsonReader.of(meter, text).only();
    } catch (JsonQueryException e) {
      throw new JsonQueryException(e.getOriginalMessage() + " (while parsing '" + text + "')");
    }
  }

  private static JsonNode toNumber(JsonNode in) throws JsonQueryException {
    if (in.isNumber()) {
      return in;
    }
    String text = Values.string(in, "%s cannot be parsed as a number").strip();
    if (!NUMBER.matcher(text).matches()) {
      throw new JsonQueryException("Cannot parse '" + in.asText() + "' as a number");
    }
    return Numbers.literal(text);
  }

  private JsonNode join(JsonNode items, JsonNode separator) throws JsonQueryException {
    var text = new StringBuilder();
    for (int i = 0; i < items.size(); i++) {
      if (i > 0) {
        append(text, separator);
      }
      JsonNode item = items.get(i);
      append(
          text,
          item.isNumber() || item.isBoolean()
              ? TextNode.valueOf(JsonWriter.compact(meter, item))
              : item);
    }
    meter.spendOnBytes(text.length());
    return TextNode.valueOf(text.toString());
  }

  private void append(StringBuilder text, JsonNode piece) throws JsonQueryException {
    if (piece.isTextual()) {
      meter.process().checkSize((long) text.length() + piece.asText().length());
      text.append(piece.asText());
    } else if (!piece.isNull()) {
      throw new JsonQueryException(
          "%s and %s cannot be added", TextNode.valueOf(text.toString()), piece);
    }
  }

  private JsonNode mapLetters(JsonNode in, UnaryOperator<Character> change)
      throws JsonQueryException {
    char[] chars = Values.string(in, "explode input must be a string").toCharArray();
    meter.spendOnBytes(chars.length);
    for (int i = 0; i < chars.length; i++) {
      chars[i] = Ascii.isLetter(chars[i]) ? change.apply(chars[i]) : chars[i];
    }
    return TextNode.valueOf(new String(chars));
  }
}
