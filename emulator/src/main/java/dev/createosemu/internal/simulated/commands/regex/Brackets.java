package dev.createosemu.internal.simulated.commands.regex;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.regex.PosixRegex.Flag;
import java.util.Set;

/** Rewrites a POSIX bracket expression in the form that both engines read. */
record Brackets(Cursor cursor, Set<Flag> flags, boolean utf8) {
  /** Returns the members of a class such as {@code alpha}, without brackets around them. */
  static String namedClass(String name, boolean utf8) {
    return switch (name) {
      case "alpha" -> utf8 ? "\\p{L}" : "A-Za-z";
      case "upper" -> utf8 ? "\\p{Lu}" : "A-Z";
      case "lower" -> utf8 ? "\\p{Ll}" : "a-z";
      case "digit" -> "0-9";
      case "xdigit" -> "0-9A-Fa-f";
      case "alnum" -> namedClass("alpha", utf8) + "0-9";
      case "space" -> "\\x09-\\x0d\\x20";
      case "blank" -> "\\x09\\x20";
      case "cntrl" -> "\\x00-\\x1f\\x7f";
      case "punct" -> utf8 ? "\\p{P}\\p{S}" : "\\x21-\\x2f\\x3a-\\x40\\x5b-\\x60\\x7b-\\x7e";
      case "graph" -> "\\x21-\\x7e" + (utf8 ? "\\x{a0}-\\x{f77f}\\x{f800}-\\x{10ffff}" : "");
      case "print" -> "\\x20" + namedClass("graph", utf8);
      default -> throw new CommandFailure("Invalid character class name");
    };
  }

  static String wordCharacters(boolean utf8) {
    return namedClass("alnum", utf8) + "_";
  }

  /** Reads what follows an opening bracket. */
  String read() {
    var set = new StringBuilder("[");
    if (cursor.take("^")) {
      set.append(flags.contains(Flag.MULTILINE) ? "^\\n" : "^");
    }
    if (cursor.atEnd()) {
      throw new CommandFailure("Invalid regular expression");
    }
    if (flags.contains(Flag.REFUSE_BARE_CLASS) && seesBareClass()) {
      throw new CommandFailure("character class syntax is [[:space:]], not [:space:]");
    }
    do {
      set.append(cursor.take("[:") ? namedClass(enclosed(":]"), utf8) : range());
    } while (!cursor.take("]"));
    return set.append(']').toString();
  }

  private boolean seesBareClass() {
    return cursor.sees(":") && cursor.reaches("]") && cursor.upTo("]").matches(":[a-z]+:");
  }

  private String range() {
    int first = member();
    if (cursor.sees("-]") || !cursor.take("-")) {
      return Translation.quote(first);
    }
    int last = cursor.sees("[:") ? -1 : member();
    boolean chained = cursor.sees("-") && !cursor.sees("-]");
    if (last < first || (chained && !flags.contains(Flag.QUOTING_IN_BRACKETS))) {
      throw new CommandFailure("Invalid range end");
    }
    return Translation.quote(first) + "-" + Translation.quote(last);
  }

  private int member() {
    if (cursor.take("[.")) {
      return single(enclosed(".]"));
    }
    if (cursor.take("[=")) {
      return single(enclosed("=]"));
    }
    if (flags.contains(Flag.QUOTING_IN_BRACKETS)) {
      cursor.take("\\");
    }
    if (cursor.atEnd()) {
      throw unmatched();
    }
    return cursor.next();
  }

  private String enclosed(String closing) {
    if (!cursor.reaches(closing)) {
      throw unmatched();
    }
    return cursor.takeThrough(closing);
  }

  private static int single(String element) {
    if (element.length() != 1) {
      throw new CommandFailure("Invalid collation character");
    }
    return element.charAt(0);
  }

  private static CommandFailure unmatched() {
    return new CommandFailure("Unmatched [, [^, [:, [., or [=");
  }
}
