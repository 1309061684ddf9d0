package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.os.GuestProcess;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Evaluates its arguments as it parses them. All values are strings. */
final class Expr extends Command {
  /** The binary operators, from the loosest to the tightest. */
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("|"),
          List.of("&"),
          List.of("<", "<=", "=", "==", "!=", ">=", ">"),
          List.of("+", "-"),
          List.of("*", "/", "%"),
          List.of(":"));

  Expr() {
    super(Options.NONE.unparsed(), /* failureCode= */ 2);
  }

  @Override
  protected int run(Invocation call) {
    List<String> words = call.args().operands(1);
    if (words.equals(List.of("--help")) || words.equals(List.of("--version"))) {
      throw CommandFailure.unsupported("option '" + words.get(0) + "'");
    }
    var parser =
        new Parser(call.process(), words.subList(words.get(0).equals("--") ? 1 : 0, words.size()));
    String value = parser.whole();
    call.out().println(value);
    return ExprOperations.isTrue(value) ? 0 : 1;
  }

  /**
   * In an operand that is not {@code live}, because its value cannot matter, nothing is computed.
   */
  private static final class Parser {
    private final GuestProcess process;
    private final ExprOperations operations;
    private final Deque<String> words;
    private String previous = "";

    Parser(GuestProcess process, List<String> words) {
      this.process = process;
      this.operations = new ExprOperations(process);
      this.words = new ArrayDeque<>(words);
    }

    String whole() {
      String value = binary(0, true);
      if (!words.isEmpty()) {
        throw syntaxError("unexpected argument '" + words.getFirst() + "'");
      }
      return value;
    }

    private String binary(int level, boolean live) {
      if (level == LEVELS.size()) {
        return primary(live);
      }
      String left = binary(level + 1, live);
      while (!words.isEmpty() && LEVELS.get(level).contains(words.getFirst())) {
        String operator = take();
        boolean decided = operator.equals(ExprOperations.isTrue(left) ? "|" : "&");
        String right = binary(level + 1, live && !decided);
        left = live ? operations.apply(left, operator, right) : left;
      }
      return left;
    }

    private String primary(boolean live) {
      process.descend();
      try {
        String word = take();
        return switch (word) {
          case "+" -> take();
          case "(" -> parenthesized(live);
          case ")" -> throw syntaxError("unexpected ')'");
          case "length" -> Integer.toString(primary(live).length());
          case "match" -> operations.apply(primary(live), ":", primary(live));
          case "index" -> ExprOperations.index(primary(live), primary(live));
          case "substr" -> ExprOperations.substring(primary(live), primary(live), primary(live));
          default -> word;
        };
      } finally {
        process.ascend();
      }
    }

    private String parenthesized(boolean live) {
      String value = binary(0, live);
      if (words.isEmpty()) {
        throw syntaxError("expecting ')' after '" + previous + "'");
      }
      if (!take().equals(")")) {
        throw syntaxError("expecting ')' instead of '" + previous + "'");
      }
      return value;
    }

    private String take() {
      if (words.isEmpty()) {
        throw syntaxError("missing argument after '" + previous + "'");
      }
      previous = words.removeFirst();
      return previous;
    }

    private static CommandFailure syntaxError(String problem) {
      return new CommandFailure("syntax error: " + problem);
    }
  }
}
