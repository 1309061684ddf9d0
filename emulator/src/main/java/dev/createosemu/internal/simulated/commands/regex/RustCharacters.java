package dev.createosemu.internal.simulated.commands.regex;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.NotSupported;
import dev.createosemu.internal.text.Ascii;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the parts of a Rust pattern that match one character: escapes and bracketed classes. */
record RustCharacters(Cursor cursor) {
  static final String WORD = "\\p{L}\\p{M}\\p{Nd}\\p{Nl}\\p{Pc}";

  private static final String SPACE = "\\x09-\\x0d\\x{85}\\p{Z}";
  private static final String STRAY_BYTES =
      Translation.quote(Subject.STRAY_BYTES + 0x80)
          + "-"
          + Translation.quote(Subject.STRAY_BYTES + 0xff);
  private static final Pattern CATEGORY =
      Pattern.compile("L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|S[mcko]?|Z[slp]?|C[cf]");
  private static final Pattern ASCII_CLASS =
      Pattern.compile(
          "\\[:(alnum|alpha|ascii|blank|cntrl|digit|graph|lower|print|punct|space|upper|word|xdigit)");

  static CommandFailure invalid(String reason) {
    return new CommandFailure("regex parse error: " + reason);
  }

  static String literal(int codePoint) {
    if (codePoint == '\n') {
      throw new CommandFailure("the literal \"\\n\" is not allowed in a regex");
    }
    return Translation.quote(codePoint);
  }

  /** No class matches a byte that is not UTF-8. */
  static String allBut(String members) {
    return "[^" + members + STRAY_BYTES + "]";
  }

  /** Reads what follows a backslash. */
  String escape() {
    if (!seesClassLetter()) {
      return literal(escapedCharacter());
    }
    return Character.isUpperCase(cursor.peek())
        ? allBut(classMembers())
        : "[" + classMembers() + "]";
  }

  /** Reads what follows an opening bracket. */
  String brackets() {
    boolean negated = cursor.take("^");
    var members = new StringBuilder();
    // RE2/J cannot nest a class such as \W in another, so each becomes an alternative.
    List<String> excluded = new ArrayList<>();
    do {
      if (cursor.sees("&&") || cursor.sees("~~") || (cursor.sees("--") && !members.isEmpty())) {
        throw CommandFailure.unsupported("an operation on character classes");
      } else if (cursor.sees("[")) {
        members.append(asciiClass());
      } else if (!cursor.take("\\")) {
        members.append(range(plainCharacter()));
      } else if (!seesClassLetter()) {
        members.append(range(escapedCharacter()));
      } else if (Character.isUpperCase(cursor.peek())) {
        excluded.add(classMembers());
      } else {
        members.append(classMembers());
        if (cursor.sees("-") && !cursor.sees("-]") && !cursor.sees("--")) {
          throw invalid("invalid range boundary, must be a literal");
        }
      }
    } while (!cursor.take("]"));
    if (excluded.isEmpty()) {
      return negated ? allBut(members.toString()) : "[" + members + "]";
    }
    if (negated) {
      throw CommandFailure.unsupported("a negated class inside another");
    }
    var choices = new StringJoiner("|", "(?:", members.isEmpty() ? ")" : "|[" + members + "])");
    excluded.forEach(each -> choices.add(allBut(each)));
    return choices.toString();
  }

  private String asciiClass() {
    Matcher named = ASCII_CLASS.matcher(cursor.reaches(":]") ? cursor.upTo(":]") : "");
    if (!named.matches()) {
      throw new NotSupported(
          "a [ inside a character class is invalid, or not supported by the emulator");
    }
    cursor.takeThrough(":]");
    return switch (named.group(1)) {
      case "ascii" -> "\\x00-\\x7f";
      case "word" -> Brackets.wordCharacters(false);
      default -> Brackets.namedClass(named.group(1), false);
    };
  }

  private String range(int first) {
    if (cursor.sees("-]") || cursor.sees("--") || !cursor.take("-")) {
      return Translation.quote(first);
    }
    int last = cursor.take("\\") ? escapedCharacter() : plainCharacter();
    if (last < first) {
      throw invalid("invalid character class range, the start must be <= the end");
    }
    return Translation.quote(first) + "-" + Translation.quote(last);
  }

  private int plainCharacter() {
    if (cursor.atEnd()) {
      throw invalid("unclosed character class");
    }
    return cursor.next();
  }

  private boolean seesClassLetter() {
    return "dDsSwWpP".indexOf(cursor.peek()) >= 0;
  }

  /** Reads a class's letter, and returns the members that it has in lower case. */
  private String classMembers() {
    return switch (Character.toLowerCase(cursor.next())) {
      case 'd' -> "\\p{Nd}";
      case 's' -> SPACE;
      case 'w' -> WORD;
      default -> category();
    };
  }

  private String category() {
    String name = braced(1);
    if (!CATEGORY.matcher(name).matches()) {
      throw new NotSupported(
          "the Unicode property '" + name + "' is invalid, or not supported by the emulator");
    }
    return "\\p{" + name + "}";
  }

  private int escapedCharacter() {
    int c = escapePart();
    int control = "afnrtv".indexOf(c);
    if (control >= 0) {
      return "\007\f\n\r\t\013".charAt(control);
    } else if (c == 'x' || c == 'u' || c == 'U') {
      String digits = braced(c == 'x' ? 2 : c == 'u' ? 4 : 8);
      if (!digits.matches("0*(\\p{XDigit}{1,5}|10\\p{XDigit}{4})")) {
        throw invalid("invalid hexadecimal literal");
      }
      return Integer.parseInt(digits, 16);
    } else if (Ascii.isDigit(c)) {
      throw invalid("backreferences are not supported");
    } else if (c >= 0x80 || Character.isLetter(c) || c == '<' || c == '>') {
      throw invalid("unrecognized escape sequence");
    }
    return c;
  }

  /** Reads text in braces, or else this many characters. */
  private String braced(int length) {
    if (cursor.reaches("}") && cursor.take("{")) {
      return cursor.takeThrough("}");
    }
    var text = new StringBuilder();
    for (int i = 0; i < length; i++) {
      text.appendCodePoint(escapePart());
    }
    return text.toString();
  }

  private int escapePart() {
    if (cursor.atEnd()) {
      throw invalid("incomplete escape sequence, reached end of pattern prematurely");
    }
    return cursor.next();
  }
}
