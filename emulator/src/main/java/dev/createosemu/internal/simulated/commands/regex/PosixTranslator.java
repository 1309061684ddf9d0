package dev.createosemu.internal.simulated.commands.regex;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.regex.PosixRegex.Flag;
import dev.createosemu.internal.simulated.commands.regex.PosixRegex.Syntax;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks a basic, extended or fixed pattern as glibc does, and rewrites it for the engines. */
final class PosixTranslator {
  private static final long LARGEST_SIZE = 10_000_000;

  private final Cursor cursor;
  private final Syntax syntax;
  private final Set<Flag> flags;
  private final boolean utf8;
  private final boolean basic;
  private final String word;
  private final BitSet closedGroups = new BitSet();
  private final StringBuilder literal = new StringBuilder();
  private int groupCount;
  private int nesting;
  private boolean onlyLiterals = true;
  private boolean needsBacktracking;
  private boolean hasChoices;

  /** Part of a pattern, in the form for each engine. */
  private record Part(String re2, String java, long size, boolean isAnchor) {
    static Part of(String both) {
      return new Part(both, both, 1, false);
    }

    static Part anchor(String re2, String java) {
      return new Part(re2, java, 1, true);
    }

    static Part join(String separator, List<Part> parts) {
      return new Part(
          parts.stream().map(Part::re2).collect(Collectors.joining(separator)),
          parts.stream().map(Part::java).collect(Collectors.joining(separator)),
          parts.stream().mapToLong(Part::size).sum(),
          false);
    }

    Part enclosed(String opening) {
      return new Part(
          opening + re2 + ")", opening + Translation.METER + java + ")", size + 2, false);
    }
  }

  PosixTranslator(String pattern, Syntax syntax, Set<Flag> flags, boolean utf8) {
    this.cursor = new Cursor(pattern);
    this.syntax = syntax;
    this.flags = flags;
    this.utf8 = utf8;
    this.basic = syntax == Syntax.BASIC;
    this.word = "[" + Brackets.wordCharacters(utf8) + "]";
  }

  Translation translate() {
    Part whole = syntax == Syntax.FIXED ? fixed() : alternatives();
    if (!cursor.atEnd()) {
      throw new CommandFailure("Unmatched ) or \\)");
    }
    if (flags.contains(Flag.WHOLE_TEXT)) {
      whole = between(Part.of("\\A"), whole, Part.of("\\z"));
    } else if (flags.contains(Flag.WHOLE_WORD)) {
      whole = between(lookAround("(?<!W)"), whole, lookAround("(?!W)"));
    }
    boolean ignoreCase = flags.contains(Flag.IGNORE_CASE);
    boolean plain = onlyLiterals && !ignoreCase && literal.length() <= Engine.Literal.LONGEST;
    return new Translation(
        plain ? literal.toString() : null,
        needsBacktracking || whole.size > LinearEngine.LARGEST_SIZE ? null : whole.re2,
        whole.java,
        groupCount,
        (int) Math.min(whole.size, LARGEST_SIZE),
        ignoreCase,
        hasChoices,
        List.of());
  }

  private Part between(Part before, Part middle, Part after) {
    onlyLiterals = false;
    return Part.join("", List.of(before, middle.enclosed("(?:"), after));
  }

  private Part fixed() {
    List<Part> parts = new ArrayList<>();
    while (!cursor.atEnd()) {
      parts.add(literal(cursor.next()));
    }
    return Part.join("", parts);
  }

  private Part alternatives() {
    List<Part> branches = new ArrayList<>(List.of(branch()));
    while (cursor.take(operator("|"))) {
      onlyLiterals = false;
      hasChoices = true;
      branches.add(branch());
    }
    return Part.join("|", branches);
  }

  private Part branch() {
    List<Part> parts = new ArrayList<>();
    while (!atBranchEnd()) {
      boolean hasOperand = !parts.isEmpty() && !parts.get(parts.size() - 1).isAnchor;
      if (hasOperand || !skipMisplacedRepeat()) {
        int literals = literal.length();
        Part atom = atom(parts.isEmpty());
        onlyLiterals &= literal.length() == literals + 1;
        parts.add(atom.isAnchor ? atom : repeated(atom));
      }
    }
    return Part.join("", parts);
  }

  private boolean atBranchEnd() {
    return cursor.atEnd()
        || cursor.sees(operator("|"))
        || (cursor.sees(operator(")"))
            && (basic || nesting > 0 || flags.contains(Flag.REFUSE_LONE_PARENTHESIS)));
  }

  /** Deals with a repeat that has nothing to repeat. In basic syntax most are plain characters. */
  private boolean skipMisplacedRepeat() {
    if (flags.contains(Flag.LENIENT)) {
      return !basic && repeat() != null;
    }
    if ((cursor.sees(operator("{")) && !flags.contains(Flag.PLAIN_BRACES))
        || (!basic && (cursor.sees("*") || cursor.sees("+") || cursor.sees("?")))) {
      throw new CommandFailure("Invalid preceding regular expression");
    }
    return false;
  }

  private Part repeated(Part atom) {
    Part part = atom;
    int stacked = 0;
    for (Interval times = repeat(); times != null; times = repeat()) {
      Part operand = stacked++ == 0 ? part : part.enclosed("(?:");
      long size = operand.size * times.copies() + 1;
      if (size > LARGEST_SIZE || nesting + stacked > Translation.DEEPEST_NESTING) {
        throw Interval.tooBig();
      }
      onlyLiterals = false;
      hasChoices |= operand.size > 1;
      needsBacktracking |= times.copies() > LinearEngine.MOST_REPEATS;
      part = new Part(operand.re2 + times.source(), operand.java + times.source(), size, false);
    }
    return part;
  }

  private @Nullable Interval repeat() {
    if (cursor.take("*")) {
      return Interval.ANY;
    }
    if (cursor.take(operator("+"))) {
      return Interval.SOME;
    }
    if (cursor.take(operator("?"))) {
      return Interval.OPTIONAL;
    }
    return cursor.sees(operator("{")) ? interval() : null;
  }

  private @Nullable Interval interval() {
    String closing = operator("}");
    boolean closed = cursor.reaches(closing);
    Interval times =
        closed ? Interval.parse(cursor.upTo(closing).substring(closing.length())) : null;
    if (times != null) {
      cursor.takeThrough(closing);
    } else if (basic || !(flags.contains(Flag.LENIENT) || flags.contains(Flag.PLAIN_BRACES))) {
      throw closed ? Interval.invalid() : new CommandFailure("Unmatched \\{");
    }
    return times;
  }

  private Part atom(boolean startsBranch) {
    if (cursor.take(operator("("))) {
      return group();
    }
    boolean multiline = flags.contains(Flag.MULTILINE);
    int c = cursor.next();
    if (c == '^' && (!basic || startsBranch)) {
      return multiline ? Part.anchor("(?m:^)", "(?<![^\\n])") : Part.anchor("\\A", "\\A");
    }
    if (c == '$' && (!basic || atBranchEnd())) {
      return multiline ? Part.anchor("(?m:$)", "(?![^\\n])") : Part.anchor("\\z", "\\z");
    }
    return switch (c) {
      case '.' -> Part.of(multiline ? "[^\\n]" : "(?s:.)");
      case '[' -> Part.of(new Brackets(cursor, flags, utf8).read());
      case '\\' -> escape();
      default -> literal(c);
    };
  }

  private Part group() {
    int number = ++groupCount;
    if (++nesting > Translation.DEEPEST_NESTING) {
      throw Interval.tooBig();
    }
    Part inside = alternatives();
    if (!cursor.take(operator(")"))) {
      throw new CommandFailure("Unmatched ( or \\(");
    }
    nesting--;
    closedGroups.set(number);
    onlyLiterals = false;
    return inside.enclosed("(");
  }

  private Part escape() {
    if (cursor.atEnd()) {
      throw new CommandFailure("Trailing backslash");
    }
    int c = cursor.next();
    return switch (c) {
      case '1', '2', '3', '4', '5', '6', '7', '8', '9' -> backReference(c - '0');
      case 'w' -> Part.of(word);
      case 'W' -> Part.of("[^" + Brackets.wordCharacters(utf8) + "]");
      case 's' -> Part.of("[" + Brackets.namedClass("space", utf8) + "]");
      case 'S' -> Part.of("[^" + Brackets.namedClass("space", utf8) + "]");
      case 'b' -> boundary("\\b", "(?:(?<!W)(?=W)|(?<=W)(?!W))");
      case 'B' -> boundary("\\B", "(?:(?<!W)(?!W)|(?<=W)(?=W))");
      case '<' -> lookAround("(?<!W)(?=W)");
      case '>' -> lookAround("(?<=W)(?!W)");
      case '`' -> Part.anchor("\\A", "\\A");
      case '\'' -> Part.anchor("\\z", "\\z");
      default -> literal(c);
    };
  }

  private Part backReference(int number) {
    if (!closedGroups.get(number)) {
      throw new CommandFailure("Invalid back reference");
    }
    needsBacktracking = true;
    return Part.of("(?:\\" + number + ")");
  }

  /** RE2's own word boundaries know only ASCII. */
  private Part boundary(String re2, String test) {
    return utf8 ? lookAround(test) : Part.anchor(re2, test.replace("W", word));
  }

  /** Makes an anchor from a test in which {@code W} stands for a word character. */
  private Part lookAround(String test) {
    needsBacktracking = true;
    return Part.anchor("", test.replace("W", word));
  }

  private Part literal(int codePoint) {
    onlyLiterals &= codePoint < 0x80;
    literal.appendCodePoint(codePoint);
    return Part.of(Translation.quote(codePoint));
  }

  private String operator(String symbol) {
    return basic ? "\\" + symbol : symbol;
  }
}
