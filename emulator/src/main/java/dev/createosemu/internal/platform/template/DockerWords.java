package dev.createosemu.internal.platform.template;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Docker's own quoting and {@code $name} expansion, for the instructions that no shell reads. */
final class DockerWords {
  private static final Pattern VARIABLE =
      Pattern.compile("\\$(?:(\\w+)|\\{(\\w+)(?:(:?)([-+])([^{}]*))?})");
  private static final int LONGEST_WORD = 1 << 20;

  private final String text;
  private final Map<String, String> variables;
  private int position;

  private DockerWords(String text, Map<String, String> variables) {
    this.text = text;
    this.variables = variables;
  }

  /** Splits at blanks outside quotes, and expands each word. */
  static List<String> split(String text, Map<String, String> variables) {
    var reader = new DockerWords(text, variables);
    List<String> words = new ArrayList<>();
    while (reader.position < text.length()) {
      if (Character.isWhitespace(text.charAt(reader.position))) {
        reader.position++;
      } else {
        words.add(reader.readWord(true));
      }
    }
    return words;
  }

  /** Expands the whole text as one word. */
  static String expand(String text, Map<String, String> variables) {
    return new DockerWords(text, variables).readWord(false);
  }

  private String readWord(boolean endsAtBlank) {
    var word = new StringBuilder();
    char quote = 0;
    while (position < text.length()) {
      char next = text.charAt(position);
      if (quote == 0 && endsAtBlank && Character.isWhitespace(next)) {
        break;
      }
      if (next == '$' && quote != '\'') {
        word.append(readVariable());
      } else if (next == '\\' && escapesNext(quote)) {
        word.append(text.charAt(position + 1));
        position += 2;
      } else {
        position++;
        if (next == quote || (quote == 0 && (next == '"' || next == '\''))) {
          quote = next == quote ? 0 : next;
        } else {
          word.append(next);
        }
      }
      if (word.length() > LONGEST_WORD) {
        throw new BuildFailure("a value is longer than the emulator's limit of 1 MiB");
      }
    }
    if (quote != 0) {
      throw new BuildFailure("unexpected end of statement while looking for matching quote");
    }
    return word.toString();
  }

  private boolean escapesNext(char quote) {
    return position + 1 < text.length()
        && (quote == 0 || (quote == '"' && "\"$\\".indexOf(text.charAt(position + 1)) >= 0));
  }

  private String readVariable() {
    Matcher variable = VARIABLE.matcher(text).region(position, text.length());
    if (!variable.lookingAt()) {
      if (text.startsWith("${", position)) {
        throw new BuildFailure("this form of ${...} is invalid, or not supported by the emulator");
      }
      position++;
      return "$";
    }
    position = variable.end();
    String value = variables.get(variable.group(1) == null ? variable.group(2) : variable.group(1));
    boolean counts = value != null && !(value.isEmpty() && ":".equals(variable.group(3)));
    if (variable.group(4) != null && counts == variable.group(4).equals("+")) {
      return expand(variable.group(5), variables);
    }
    return value == null ? "" : value;
  }
}
