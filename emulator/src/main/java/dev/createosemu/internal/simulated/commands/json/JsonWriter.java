package dev.createosemu.internal.simulated.commands.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.os.GuestProcess;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;

/** Writes JSON exactly as jq lays it out. */
final class JsonWriter {
  private static final String RESET = "\033[0m";
  private static final String KEY_COLOR = "\033[34;1m";

  private final Meter meter;
  private final Style style;
  private final StringBuilder text = new StringBuilder();

  JsonWriter(Meter meter, Style style) {
    this.meter = meter;
    this.style = style;
  }

  /** With an empty {@code indent}, all is on one line. */
  record Style(String indent, boolean sortsKeys, boolean asciiOnly, boolean colored) {
    static final Style COMPACT = new Style("", false, false, false);

    static Style of(Arguments options, GuestProcess process) {
      long spaces = options.count("indent", 2);
      if (spaces > 7) {
        throw new CommandFailure("Cannot indent more than 7 characters");
      }
      String indent =
          switch (options.lastOf("c", "tab", "indent")) {
            case "c" -> "";
            case "tab" -> "\t";
            default -> " ".repeat((int) spaces);
          };
      boolean usual =
          process.fds().terminal(1) != null
              && process.environment().getOrDefault("NO_COLOR", "").isEmpty();
      boolean colored = (usual || options.has("C")) && !options.has("M");
      return new Style(indent, options.has("S"), options.has("a"), colored);
    }
  }

  static String compact(Meter meter, JsonNode value) {
    return new JsonWriter(meter, Style.COMPACT).write(value);
  }

  /** As {@code tostring}: a string is itself, and all else is JSON. */
  static String text(Meter meter, JsonNode value) {
    return value.isTextual() ? value.asText() : compact(meter, value);
  }

  String write(JsonNode value) {
    text.setLength(0);
    value(value, 0);
    return text.toString();
  }

  private void value(JsonNode value, int level) {
    meter.spendOnNodes(2);
    meter.process().checkSize(text.length());
    paint(colorOf(value));
    switch (value.getNodeType()) {
      case ARRAY, OBJECT -> container(value, level);
      case STRING -> string(value.asText());
      case NUMBER -> text.append(Numbers.format(meter, value));
      default -> text.append(value.asText());
    }
    paint(RESET);
  }

  private void container(JsonNode container, int level) {
    text.append(container.isArray() ? '[' : '{');
    if (!container.isEmpty()) {
      meter.process().descend();
      try {
        members(container, level + 1);
      } finally {
        meter.process().ascend();
      }
      newLine(level);
      paint(colorOf(container));
    }
    text.append(container.isArray() ? ']' : '}');
  }

  private void members(JsonNode container, int level) {
    List<String> keys = new ArrayList<>();
    container.fieldNames().forEachRemaining(keys::add);
    if (style.sortsKeys) {
      keys.sort(Comparator.naturalOrder());
    }
    for (int i = 0; i < container.size(); i++) {
      text.append(i == 0 ? "" : ",");
      newLine(level);
      if (container.isObject()) {
        key(keys.get(i), colorOf(container));
      }
      value(container.isObject() ? container.get(keys.get(i)) : container.get(i), level);
      paint(colorOf(container));
    }
  }

  private void key(String key, String objectColor) {
    paint(RESET + KEY_COLOR);
    string(key);
    paint(RESET);
    paint(objectColor);
    text.append(style.indent.isEmpty() ? ":" : ": ");
    paint(RESET);
  }

  private void string(String string) {
    meter.spendOnBytes(4L * string.length());
    text.append('"');
    for (int i = 0; i < string.length(); i++) {
      char c = string.charAt(i);
      int escape = "\"\\\b\f\n\r\t".indexOf(c);
      if (escape >= 0) {
        text.append('\\').append("\"\\bfnrt".charAt(escape));
      } else if (c < ' ' || c == 0x7f || (c > 0x7f && style.asciiOnly)) {
        meter.process().checkSize(text.length());
        text.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        text.append(c);
      }
    }
    text.append('"');
  }

  private void newLine(int level) {
    if (!style.indent.isEmpty()) {
      text.append('\n').append(style.indent.repeat(level));
    }
  }

  private void paint(String color) {
    if (style.colored) {
      text.append(color);
    }
  }

  private static String colorOf(JsonNode value) {
    return switch (value.getNodeType()) {
      case NULL -> "\033[0;90m";
      case STRING -> "\033[0;32m";
      case ARRAY, OBJECT -> "\033[1;39m";
      default -> "\033[0;39m";
    };
  }
}
