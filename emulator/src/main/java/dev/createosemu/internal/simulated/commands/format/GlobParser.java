package dev.createosemu.internal.simulated.commands.format;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.format.Glob.Flag;
import dev.createosemu.internal.text.Ascii;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Reads a glob pattern. A bracket or parenthesis that is never closed stands for itself. */
final class GlobParser {
  private static final int DEEPEST_NESTING = 100;

  private final String pattern;
  private final Set<Flag> flags;
  private final LongConsumer work;
  private int position;

  GlobParser(String pattern, Set<Flag> flags, LongConsumer work) {
    this.pattern = pattern;
    this.flags = flags;
    this.work = work;
  }

  List<GlobNode> parse() {
    return sequence(0);
  }

  private List<GlobNode> sequence(int depth) {
    List<GlobNode> nodes = new ArrayList<>();
    while (position < pattern.length() && !(depth > 0 && (at("|") || at(")")))) {
      nodes.add(node(depth));
    }
    return nodes;
  }

  private GlobNode node(int depth) {
    if (flags.contains(Flag.EXTENDED) && opensGroup()) {
      return group(depth + 1);
    }
    if (skip("*")) {
      return new GlobNode.Anything();
    }
    if (skip("?")) {
      return new GlobNode.OneOf(character -> true);
    }
    int start = position;
    IntPredicate members = skip("[") ? bracket() : null;
    if (members != null) {
      return new GlobNode.OneOf(members);
    }
    position = start;
    return new GlobNode.Literal(character());
  }

  private boolean opensGroup() {
    if ("?*+@!".indexOf(pattern.charAt(position)) < 0 || !pattern.startsWith("(", position + 1)) {
      return false;
    }
    int open = 0;
    for (int i = position + 1; i < pattern.length(); i++) {
      work.accept(1);
      char next = pattern.charAt(i);
      open += next == '(' ? 1 : next == ')' ? -1 : 0;
      i += next == '\\' ? 1 : 0;
      if (open == 0) {
        return true;
      }
    }
    return false;
  }

  private GlobNode group(int depth) {
    if (depth > DEEPEST_NESTING) {
      throw CommandFailure.unsupported("a pattern nested more than " + DEEPEST_NESTING + " deep");
    }
    char kind = pattern.charAt(position);
    position += 2;
    List<List<GlobNode>> alternatives = new ArrayList<>();
    do {
      alternatives.add(sequence(depth));
    } while (skip("|"));
    skip(")");
    return new GlobNode.Group(kind, alternatives);
  }

  private @Nullable IntPredicate bracket() {
    boolean negated = skip("!") || skip("^");
    List<IntPredicate> members = new ArrayList<>();
    while (members.isEmpty() || !skip("]")) {
      if (position >= pattern.length()) {
        return null;
      }
      work.accept(1);
      members.add(member());
    }
    return character -> contains(members, character) != negated;
  }

  private boolean contains(List<IntPredicate> members, int character) {
    work.accept(members.size());
    for (IntPredicate member : members) {
      if (member.test(character)) {
        return true;
      }
    }
    return false;
  }

  private IntPredicate member() {
    int classEnd = at("[:") ? pattern.indexOf(":]", position + 2) : -1;
    if (classEnd >= 0) {
      IntPredicate members = namedClass(pattern.substring(position + 2, classEnd));
      position = classEnd + 2;
      return flags.contains(Flag.UTF8) ? members : members.and(character -> character < 0x80);
    }
    int low = character();
    int high = !at("-]") && position + 1 < pattern.length() && skip("-") ? character() : low;
    IntPredicate range = character -> low <= character && character <= high;
    return flags.contains(Flag.IGNORE_CASE)
        ? c -> range.test(Character.toLowerCase(c)) || range.test(Character.toUpperCase(c))
        : range;
  }

  private static IntPredicate namedClass(String name) {
    return switch (name) {
      case "alpha" -> Character::isLetter;
      case "digit" -> Ascii::isDigit;
      case "alnum" -> Character::isLetterOrDigit;
      case "word" -> c -> c == '_' || Character.isLetterOrDigit(c);
      case "upper" -> Character::isUpperCase;
      case "lower" -> Character::isLowerCase;
      case "space" -> Ascii::isSpace;
      case "blank" -> Ascii::isBlank;
      case "cntrl" -> Character::isISOControl;
      case "print" -> c -> !Character.isISOControl(c);
      case "graph" -> c -> c != ' ' && !Character.isISOControl(c);
      case "punct" -> namedClass("graph").and(c -> !Character.isLetterOrDigit(c));
      case "xdigit" -> c -> c < 0x80 && Character.digit(c, 16) >= 0;
      case "ascii" -> c -> c < 0x80;
      default -> c -> false;
    };
  }

  private int character() {
    if (at("\\") && position + 1 < pattern.length()) {
      position++;
    }
    if (!flags.contains(Flag.UTF8)) {
      return pattern.charAt(position++);
    }
    int codePoint = Utf8.codePointAt(pattern, position);
    position += Utf8.width(pattern, position);
    return codePoint;
  }

  private boolean at(String text) {
    return pattern.startsWith(text, position);
  }

  private boolean skip(String text) {
    boolean found = at(text);
    position += found ? text.length() : 0;
    return found;
  }
}
