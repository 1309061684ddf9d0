package dev.createosemu.internal.simulated.commands.regex;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.regex.PosixRegex.Flag;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks a pattern as Rust's regex crate does, and rewrites it for the engines. */
final class RustTranslator {
  private static final long LARGEST_SIZE = 1_000_000;
  private static final String WORD = "[" + RustCharacters.WORD + "]";

  private final Cursor cursor;
  private final RustCharacters characters;
  private final Set<Flag> flags;
  private final StringBuilder java = new StringBuilder();
  private final Set<String> groupNames = new HashSet<>();
  private int nesting;
  private boolean needsBacktracking;

  RustTranslator(String pattern, Set<Flag> flags) {
    this.cursor = new Cursor(pattern);
    this.characters = new RustCharacters(cursor);
    this.flags = flags;
  }

  Translation translate() {
    boolean wholeText = flags.contains(Flag.WHOLE_TEXT);
    boolean wholeWord = flags.contains(Flag.WHOLE_WORD) && !wholeText;
    java.append(wholeText ? "\\A" : wholeWord ? lookAround("(?<!W)") : "").append("(?:");
    long size = alternatives();
    if (!cursor.atEnd()) {
      throw RustCharacters.invalid("unopened group");
    }
    java.append(')').append(wholeText ? "\\z" : wholeWord ? lookAround("(?!W)") : "");
    boolean linear = !needsBacktracking && size <= LinearEngine.LARGEST_SIZE;
    return new Translation(
        null,
        linear ? java.toString().replace(Translation.METER, "") : null,
        java.toString(),
        0,
        (int) Math.min(size, LARGEST_SIZE),
        flags.contains(Flag.IGNORE_CASE),
        false,
        List.of());
  }

  /** Reads to the end of the pattern or group, and returns the size of what it has read. */
  private long alternatives() {
    long size = 0;
    while (!cursor.atEnd() && !cursor.sees(")")) {
      int start = java.length();
      if (cursor.take("|")) {
        java.append('|');
      } else {
        long atomSize = atom();
        size += atomSize == 0 ? 0 : repeated(start, atomSize);
      }
    }
    return size;
  }

  /** Returns the atom's size, which is 0 for flags, since those cannot be repeated. */
  private long atom() {
    int c = cursor.next();
    if (c == '(') {
      return group();
    }
    java.append(
        switch (c) {
          case '*', '+', '?', '{' ->
              throw RustCharacters.invalid("repetition operator missing expression");
          case '^' -> "\\A";
          case '$' -> "\\z";
          case '.' -> RustCharacters.allBut("\\n");
          case '[' -> characters.brackets();
          case '\\' -> escape();
          default -> RustCharacters.literal(c);
        });
    return 1;
  }

  private long repeated(int start, long atomSize) {
    long size = atomSize;
    int stacked = 0;
    boolean isAnchor = java.length() == start + 2 && java.charAt(start) == '\\';
    for (Interval times = repeat(); times != null; times = repeat()) {
      size = size * times.copies() + 1;
      if (size > LARGEST_SIZE || nesting + ++stacked > Translation.DEEPEST_NESTING) {
        throw CommandFailure.unsupported("a pattern of this size");
      }
      needsBacktracking |= times.copies() > LinearEngine.MOST_REPEATS;
      // Java reads a second operator as part of the first, and repeats an anchor at no cost.
      if (stacked > 1 || isAnchor) {
        java.insert(start, "(?:" + Translation.METER).append(')');
      }
      java.append(times.source()).append(cursor.take("?") ? "?" : "");
    }
    return size;
  }

  private @Nullable Interval repeat() {
    if (cursor.take("*")) {
      return Interval.ANY;
    } else if (cursor.take("+")) {
      return Interval.SOME;
    } else if (cursor.take("?")) {
      return Interval.OPTIONAL;
    } else if (!cursor.take("{")) {
      return null;
    } else if (!cursor.reaches("}")) {
      throw RustCharacters.invalid("unclosed counted repetition");
    }
    String counts = cursor.takeThrough("}").strip().replaceFirst(" *+, *+", ",");
    Interval times = counts.startsWith(",") ? null : Interval.parse(counts);
    if (times == null) {
      throw RustCharacters.invalid("repetition quantifier expects a valid decimal");
    }
    return times;
  }

  private long group() {
    String setting = "";
    if (cursor.sees("?=") || cursor.sees("?!") || cursor.sees("?<=") || cursor.sees("?<!")) {
      throw RustCharacters.invalid(
          "look-around, including look-ahead and look-behind, is not supported");
    } else if (cursor.take("?P<") || cursor.take("?<")) {
      String name = cursor.reaches(">") ? cursor.takeThrough(">") : "";
      if (!name.matches("[\\p{L}_][\\p{L}\\w.\\[\\]]*+") || !groupNames.add(name)) {
        throw RustCharacters.invalid("invalid or duplicate capture group name");
      }
    } else if (!cursor.sees("?)") && cursor.take("?")) {
      setting = caseSetting();
      if (cursor.take(")")) {
        java.append(setting.isEmpty() ? "" : "(?" + setting + ")");
        return 0;
      }
      cursor.take(":");
    }
    if (++nesting > Translation.DEEPEST_NESTING) {
      throw CommandFailure.unsupported("a pattern of this size");
    }
    java.append("(?").append(setting).append(':').append(Translation.METER);
    long size = alternatives();
    if (!cursor.take(")")) {
      throw RustCharacters.invalid("unclosed group");
    }
    nesting--;
    java.append(')');
    return size + 1;
  }

  /**
   * Reads flags, and returns what they say of case. Those about newlines mean nothing in a line.
   */
  private String caseSetting() {
    String setting = "";
    String sign = "";
    while (!cursor.sees(")") && !cursor.sees(":")) {
      int flag = cursor.atEnd() ? -1 : cursor.next();
      if (flag == '-' && sign.isEmpty()) {
        sign = "-";
      } else if (flag == 'i') {
        setting = sign + "i";
      } else if ("xUR".indexOf(flag) >= 0 || (flag == 'u' && !sign.isEmpty())) {
        throw CommandFailure.unsupported("the flag (?" + sign + (char) flag + ") in a pattern");
      } else if ("smu".indexOf(flag) < 0) {
        throw RustCharacters.invalid("unrecognized flag");
      }
    }
    return setting;
  }

  private String escape() {
    if (cursor.sees("b{s") || cursor.sees("b{e")) {
      throw CommandFailure.unsupported("\\b{...} in a pattern");
    }
    String anchor =
        switch (cursor.peek()) {
          case 'A' -> "\\A";
          case 'z' -> "\\z";
          case 'b' -> lookAround("(?<!W)(?=W)|(?<=W)(?!W)");
          case 'B' -> lookAround("(?<!W)(?!W)|(?<=W)(?=W)");
          case '<' -> lookAround("(?<!W)(?=W)");
          case '>' -> lookAround("(?<=W)(?!W)");
          default -> null;
        };
    if (anchor == null) {
      return characters.escape();
    }
    cursor.next();
    return anchor;
  }

  /** Makes an anchor from a test in which {@code W} stands for a word character. */
  private String lookAround(String test) {
    needsBacktracking = true;
    return "(?:" + Translation.METER + test.replace("W", WORD) + ")";
  }
}
