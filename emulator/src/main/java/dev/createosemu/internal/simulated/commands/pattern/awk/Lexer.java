package dev.createosemu.internal.simulated.commands.pattern.awk;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads an awk program one token at a time. The parser says when a slash starts a pattern. */
final class Lexer {
  private static final Pattern SKIPPED = Pattern.compile("(?d)(?:[ \\t\\r]++|\\\\\\n|#.*+)*+");
  private static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w*");
  private static final Pattern NUMBER =
      Pattern.compile("(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?");
  private static final List<String> PAIRS =
      List.of(
          "+=", "-=", "*=", "/=", "%=", "^=", "==", "!=", "<=", ">=", "++", "--", "&&", "||", "!~",
          ">>");

  private final String source;
  private int start;
  private int end;
  private Kind kind = Kind.END;
  private String text = "";

  Lexer(String source) {
    this.source = source;
    advance();
  }

  enum Kind {
    NAME,
    NUMBER,
    STRING,
    /** An operator, a bracket, or a newline. */
    SYMBOL,
    END
  }

  Kind kind() {
    return kind;
  }

  String text() {
    return text;
  }

  boolean is(String word) {
    return kind != Kind.STRING && text.equals(word);
  }

  /** Whether a parenthesis touches the present token, which makes a name a call. */
  boolean touchesParenthesis() {
    return source.startsWith("(", end);
  }

  boolean accept(String word) {
    boolean found = is(word);
    if (found) {
      advance();
    }
    return found;
  }

  void expect(String word) {
    if (!accept(word)) {
      throw syntaxError();
    }
  }

  /** Returns the present token's text, and moves on. */
  String take() {
    String taken = text;
    advance();
    return taken;
  }

  void skipNewlines() {
    while (is("\n")) {
      advance();
    }
  }

  /** Reads the pattern that starts at the present slash. */
  String takeRegex() {
    int index = start + 1;
    for (boolean inBrackets = false;
        at(index, "regular expression") != '/' || inBrackets;
        index++) {
      char c = source.charAt(index);
      if (c == '\\') {
        index++;
      } else if (c == '[' && !inBrackets) {
        inBrackets = true;
        index += source.startsWith("[^]", index) ? 2 : source.startsWith("[]", index) ? 1 : 0;
      } else if (source.startsWith("[:", index) && source.indexOf(":]", index) > 0) {
        index = source.indexOf(":]", index) + 1;
      } else if (c == ']') {
        inBrackets = false;
      }
    }
    String regex = source.substring(start + 1, index);
    end = index + 1;
    advance();
    return regex;
  }

  CommandFailure syntaxError() {
    return failure(
        "syntax error at or near "
            + (kind == Kind.END ? "end of file" : is("\n") ? "end of line" : text));
  }

  CommandFailure failure(String message) {
    long line = 1 + source.chars().limit(start).filter(c -> c == '\n').count();
    return new CommandFailure("line " + line + ": " + message);
  }

  private void advance() {
    start = end + lengthOf(SKIPPED, end);
    int name = lengthOf(NAME, start);
    int number = lengthOf(NUMBER, start);
    if (start == source.length()) {
      become(Kind.END, 0);
    } else if (name + number > 0) {
      become(name > 0 ? Kind.NAME : Kind.NUMBER, name + number);
    } else if (source.charAt(start) == '"') {
      int close = start + 1;
      while (at(close, "string constant") != '"') {
        close += source.charAt(close) == '\\' ? 2 : 1;
      }
      become(Kind.STRING, close + 1 - start);
      text = Strings.unescape(source.substring(start + 1, close));
    } else {
      become(Kind.SYMBOL, PAIRS.stream().anyMatch(pair -> source.startsWith(pair, start)) ? 2 : 1);
    }
  }

  private void become(Kind newKind, int length) {
    kind = newKind;
    end = start + length;
    text = source.substring(start, end);
  }

  private char at(int index, String what) {
    if (index >= source.length() || source.charAt(index) == '\n') {
      throw failure("runaway " + what);
    }
    return source.charAt(index);
  }

  private int lengthOf(Pattern pattern, int from) {
    Matcher matcher = pattern.matcher(source).region(from, source.length());
    return matcher.lookingAt() ? matcher.end() - from : 0;
  }
}
