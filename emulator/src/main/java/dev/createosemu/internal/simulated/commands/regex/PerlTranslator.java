package dev.createosemu.internal.simulated.commands.regex;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.regex.PosixRegex.Flag;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Rewrites the places where a Perl-compatible pattern differs from one of Java's. */
final class PerlTranslator {
  private static final String SHARED_ESCAPES = "AZzBbDdSsWwHhVvRXaefnrtpP";

  private final Cursor cursor;
  private final Set<Flag> flags;
  private final boolean utf8;
  private final StringBuilder java = new StringBuilder();

  /** The name of each of the pattern's own groups, empty if it has none. */
  private final List<String> names = new ArrayList<>();

  private final List<Integer> startGroups = new ArrayList<>();
  private int nesting;

  PerlTranslator(String pattern, Set<Flag> flags, boolean utf8) {
    this.cursor = new Cursor(pattern);
    this.flags = flags;
    this.utf8 = utf8;
  }

  Translation translate() {
    while (!cursor.atEnd()) {
      int c = cursor.next();
      switch (c) {
        case '\\' -> escape(false);
        case '[' -> brackets();
        case '(' -> open();
        case ')' -> close();
        case '{' -> brace();
        case '*', '+', '?' -> repeat(Character.toString(c));
        default -> java.appendCodePoint(c);
      }
    }
    if (nesting > 0) {
      throw new CommandFailure("missing closing parenthesis");
    }
    boolean ignoreCase = flags.contains(Flag.IGNORE_CASE);
    return new Translation(null, null, whole(), names.size(), 1, ignoreCase, false, startGroups);
  }

  private String whole() {
    if (flags.contains(Flag.WHOLE_TEXT)) {
      return "^(?:" + java + ")$";
    }
    return flags.contains(Flag.WHOLE_WORD) ? "(?<!\\w)(?:" + java + ")(?!\\w)" : java.toString();
  }

  private void open() {
    if (cursor.take("?#")) {
      enclosed(")");
    } else if (cursor.take("?P=")) {
      reference(names.indexOf(enclosed(")")) + 1);
    } else if (++nesting > Translation.DEEPEST_NESTING) {
      throw new CommandFailure("parentheses are too deeply nested");
    } else if (cursor.sees("*")) {
      throw CommandFailure.unsupported("a (*VERB) in a pattern");
    } else if (cursor.take("?P<")
        || (!cursor.sees("?<=") && !cursor.sees("?<!") && cursor.take("?<"))) {
      capture(enclosed(">"));
    } else if (cursor.sees("?U")) {
      throw CommandFailure.unsupported("(?U) in a pattern");
    } else if (cursor.take("?")) {
      java.append(cursor.take(":") ? "(?:" + Translation.METER : "(?");
    } else {
      capture("");
    }
  }

  /** Groups are named by their number, since each {@code \K} shifts the numbers that Java gives. */
  private void capture(String name) {
    names.add(name);
    java.append("(?<g").append(names.size()).append('>').append(Translation.METER);
  }

  private void close() {
    if (--nesting < 0) {
      throw new CommandFailure("unmatched closing parenthesis");
    }
    java.append(')');
  }

  private void brace() {
    boolean counts = cursor.reaches("}") && !cursor.sees(",");
    Interval times = counts ? Interval.parse(cursor.upTo("}")) : null;
    if (times == null) {
      java.append("\\{");
    } else {
      cursor.takeThrough("}");
      repeat(times.source());
    }
  }

  private void repeat(String source) {
    if (java.isEmpty()) {
      throw new CommandFailure("quantifier does not follow a repeatable item");
    }
    java.append(source);
    if (cursor.sees("?") || cursor.sees("+")) {
      java.appendCodePoint(cursor.next());
    }
    // An optional anchor is a choice that reads no character.
    java.append(Translation.METER);
  }

  private void brackets() {
    java.append(cursor.take("^") ? "[^" : "[");
    do {
      if (cursor.atEnd()) {
        throw new CommandFailure("missing terminating ] for character class");
      } else if (cursor.reaches(":]") && cursor.take("[:")) {
        java.append(namedClass(enclosed(":]")));
      } else if (cursor.take("\\")) {
        escape(true);
      } else {
        java.append(cursor.take("-") ? "-" : Translation.quote(cursor.next()));
      }
    } while (!cursor.take("]"));
    java.append(']');
  }

  private static String namedClass(String name) {
    return switch (name) {
      case "ascii" -> "\\x00-\\x7f";
      case "word" -> "\\w";
      default -> Brackets.namedClass(name, false);
    };
  }

  private void escape(boolean inBrackets) {
    if (cursor.atEnd()) {
      throw new CommandFailure("\\ at end of pattern");
    }
    int c = cursor.next();
    if (c >= 0x80 || !Character.isLetterOrDigit(c)) {
      java.append(Translation.quote(c));
    } else if (c == 'x') {
      character(cursor.take("{") ? bracedHex() : digits(16, 2));
    } else if (c == '0') {
      character(digits(8, 2));
    } else if (c == 'b' && inBrackets) {
      character('\b');
    } else if (SHARED_ESCAPES.indexOf(c) >= 0) {
      java.append('\\').appendCodePoint(c);
      if ((c == 'p' || c == 'P') && cursor.sees("{")) {
        java.append(enclosed("}")).append('}');
      }
    } else if (inBrackets) {
      throw CommandFailure.unsupported("\\" + (char) c + " in a character class");
    } else {
      specialEscape((char) c);
    }
  }

  private void specialEscape(char c) {
    if (c == 'K') {
      startGroups.add(names.size() + startGroups.size() + 1);
      java.append("()");
    } else if (c == 'Q') {
      while (!cursor.atEnd() && !cursor.take("\\E")) {
        java.append(Translation.quote(cursor.next()));
      }
    } else if (c == 'N') {
      java.append("[^\\n]");
    } else if (c == 'k' && cursor.take("<")) {
      reference(names.indexOf(enclosed(">")) + 1);
    } else if (Character.isDigit(c)) {
      reference(c - '0');
    } else {
      throw CommandFailure.unsupported("\\" + c + " in a Perl pattern");
    }
  }

  private void reference(int number) {
    if (number < 1 || number > names.size()) {
      throw new CommandFailure("reference to non-existent subpattern");
    }
    java.append("\\k<g").append(number).append('>');
  }

  private int bracedHex() {
    int code = digits(16, 6);
    if (!cursor.take("}")) {
      throw new CommandFailure("non-hex character in \\x{} (closing brace missing?)");
    }
    return code;
  }

  private int digits(int radix, int most) {
    int value = 0;
    for (int i = 0; i < most && Character.digit(cursor.peek(), radix) >= 0; i++) {
      value = value * radix + Character.digit(cursor.next(), radix);
    }
    return value;
  }

  private void character(int code) {
    if (code > (utf8 ? Character.MAX_CODE_POINT : 0xff)) {
      throw new CommandFailure("character code point value in \\x{} or \\o{} is too large");
    }
    java.append(Translation.quote(utf8 || code < 0x80 ? code : Subject.STRAY_BYTES + code));
  }

  private String enclosed(String closing) {
    if (!cursor.reaches(closing)) {
      throw new CommandFailure("missing " + closing + " in pattern");
    }
    return cursor.takeThrough(closing);
  }
}
