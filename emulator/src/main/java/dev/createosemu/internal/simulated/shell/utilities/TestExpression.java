package dev.createosemu.internal.simulated.shell.utilities;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.shell.syntax.Condition;
import dev.createosemu.internal.simulated.shell.syntax.Dialect;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Message;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import java.util.List;

/**
 * The arguments of {@code test} or {@code [}. Up to four are read by their number, as POSIX says.
 */
public final class TestExpression {
  static final int MALFORMED = 2;

  private final Primaries primaries;
  private final Dialect dialect;
  private final List<String> words;
  private int position;

  private TestExpression(Primaries primaries, List<String> words) {
    this.primaries = primaries;
    this.dialect = primaries.dialect();
    this.words = words;
  }

  /** Returns the exit code. Under the name {@code [}, the last argument must close the bracket. */
  public static int run(String name, List<String> arguments, Primaries primaries) {
    int count = arguments.size();
    var expression = new TestExpression(primaries, arguments);
    if (name.equals("[") && (count == 0 || !arguments.get(--count).equals("]"))) {
      throw expression.malformed(Message.MISSING_BRACKET);
    }
    return expression.counted(0, count) ? 0 : 1;
  }

  private boolean counted(int from, int to) {
    int count = to - from;
    if (count <= 1) {
      return count == 1 && !words.get(from).isEmpty();
    }
    String first = words.get(from);
    String second = words.get(from + 1);
    if (count == 3 && isBinary(second)) {
      return primaries.binary(first, second, words.get(from + 2));
    }
    boolean joined = count == 3 && (second.equals("-a") || second.equals("-o"));
    if (joined) {
      boolean left = !first.isEmpty();
      boolean right = !words.get(from + 2).isEmpty();
      return second.equals("-a") ? left && right : left || right;
    }
    if (count <= 4 && first.equals("!")) {
      return !counted(from + 1, to);
    }
    if (count > 2 && count <= 4 && first.equals("(") && words.get(to - 1).equals(")")) {
      return counted(from + 1, to - 1);
    }
    if (count == 2 && isUnary(first)) {
      return primaries.unary(first, second);
    }
    if (count <= 3) {
      throw malformed(count == 2 ? Message.UNARY_EXPECTED : Message.BINARY_EXPECTED, first, second);
    }
    return new TestExpression(primaries, words.subList(from, to)).whole();
  }

  private boolean whole() {
    boolean value = either();
    if (position < words.size()) {
      throw malformed(Message.TOO_MANY_OPERANDS, words.get(position - 1));
    }
    return value;
  }

  private boolean either() {
    boolean value = both();
    while (skip("-o")) {
      value |= both();
    }
    return value;
  }

  private boolean both() {
    boolean value = term();
    while (skip("-a")) {
      value &= term();
    }
    return value;
  }

  private boolean term() {
    if (position == words.size()) {
      throw new CommandFailure(MALFORMED, "argument expected");
    }
    if (skip("!")) {
      return !term();
    }
    if (skip("(")) {
      boolean value = either();
      if (!skip(")")) {
        throw new CommandFailure(MALFORMED, "`)' expected");
      }
      return value;
    }
    String first = words.get(position++);
    if (position + 1 < words.size() && isBinary(words.get(position))) {
      position += 2;
      return primaries.binary(first, words.get(position - 2), words.get(position - 1));
    }
    return (position < words.size() && isUnary(first))
        ? primaries.unary(first, words.get(position++))
        : !first.isEmpty();
  }

  private boolean skip(String word) {
    boolean found = position < words.size() && words.get(position).equals(word);
    position += found ? 1 : 0;
    return found;
  }

  private boolean isUnary(String word) {
    return Condition.isUnaryOperator(word)
        && (dialect.has(Trait.EXTENDED_BUILTINS) || "aovNR".indexOf(word.charAt(1)) < 0);
  }

  private boolean isBinary(String word) {
    return Condition.isBinaryOperator(word)
        && (dialect.has(Trait.COMMON_EXTENSIONS) || !word.equals("=="));
  }

  private CommandFailure malformed(Message message, Object... details) {
    return new CommandFailure(MALFORMED, dialect.say(message, details));
  }
}
