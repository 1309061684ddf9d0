package dev.createosemu.conformance;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Compares a reply with a case's pattern, by the rules in {@code spec/conformance/README.md}. */
final class Patterns {
  private static final Pattern SPECIAL =
      Pattern.compile("(?s)<(absent|any|string|number|time|re|len|between)(?::(.*))?>");
  private static final String TIME = "\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?Z";

  private Patterns() {}

  static List<String> differences(JsonNode pattern, JsonNode actual, String path) {
    List<String> found = new ArrayList<>();
    if (pattern.isObject() && !pattern.has("<contains>") && actual.isObject()) {
      for (var field : pattern.properties()) {
        String key = field.getKey();
        found.addAll(differences(field.getValue(), actual.path(key), path + "." + key));
      }
    } else if (pattern.isArray() && actual.isArray() && pattern.size() == actual.size()) {
      for (int i = 0; i < pattern.size(); i++) {
        found.addAll(differences(pattern.get(i), actual.get(i), path + "[" + i + "]"));
      }
    } else if (!matches(pattern, actual)) {
      String shown = actual.isMissingNode() ? "nothing" : actual.toString();
      found.add("%s: want %.200s, got %.200s".formatted(path, pattern, shown));
    }
    return found;
  }

  private static boolean matches(JsonNode pattern, JsonNode actual) {
    Matcher special = SPECIAL.matcher(pattern.isTextual() ? pattern.asText() : "");
    if (special.matches()) {
      return matchesSpecial(special.group(1), special.group(2), actual);
    }
    if (pattern.has("<contains>")) {
      return actual.isArray()
          && actual
              .valueStream()
              .anyMatch(item -> differences(pattern.get("<contains>"), item, "").isEmpty());
    }
    if (pattern.isIntegralNumber() && actual.isIntegralNumber()) {
      return pattern.bigIntegerValue().equals(actual.bigIntegerValue());
    }
    if (pattern.isNumber() && actual.isNumber()) {
      double larger = Math.max(Math.abs(pattern.asDouble()), Math.abs(actual.asDouble()));
      return Math.abs(pattern.asDouble() - actual.asDouble()) <= Math.max(1e-6 * larger, 1e-9);
    }
    return pattern.equals(actual);
  }

  private static boolean matchesSpecial(String name, String argument, JsonNode actual) {
    String text = actual.asText();
    return switch (name) {
      case "absent" -> actual.isMissingNode();
      case "any" -> !actual.isMissingNode();
      case "string" -> actual.isTextual() && !text.isEmpty();
      case "number" -> actual.isNumber();
      case "time" -> actual.isTextual() && text.matches(TIME);
      case "re" -> actual.isTextual() && Pattern.compile(argument).matcher(text).find();
      case "len" ->
          (actual.isTextual() || actual.isContainerNode())
              && Integer.parseInt(argument)
                  == (actual.isTextual() ? text.codePointCount(0, text.length()) : actual.size());
      default -> {
        String[] bounds = argument.split(",", 2);
        yield actual.isNumber()
            && actual.asDouble() >= Double.parseDouble(bounds[0])
            && actual.asDouble() <= Double.parseDouble(bounds[1]);
      }
    };
  }
}
