package dev.createosemu.internal.simulated.shell.run;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.NotSupported;
import dev.createosemu.internal.simulated.commands.regex.Match;
import dev.createosemu.internal.simulated.commands.regex.PosixRegex;
import dev.createosemu.internal.simulated.shell.expand.Expander;
import dev.createosemu.internal.simulated.shell.expand.Patterns;
import dev.createosemu.internal.simulated.shell.state.Option;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.state.Variable;
import dev.createosemu.internal.simulated.shell.syntax.Condition;
import dev.createosemu.internal.simulated.shell.syntax.Condition.Binary;
import dev.createosemu.internal.simulated.shell.syntax.Condition.Junction;
import dev.createosemu.internal.simulated.shell.syntax.Condition.Not;
import dev.createosemu.internal.simulated.shell.syntax.Condition.Parenthesized;
import dev.createosemu.internal.simulated.shell.syntax.Condition.Unary;
import dev.createosemu.internal.simulated.shell.syntax.Word;
import dev.createosemu.internal.simulated.shell.utilities.Primaries;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Evaluates {@code [[ ]]} and {@code (( ))}. */
final class Conditions {
  private final Shell shell;
  private final ShellState state;
  private final Expander expander;

  Conditions(Shell shell) {
    this.shell = shell;
    this.state = shell.state();
    this.expander = shell.expander();
  }

  int arithmetic(Word expression) {
    Long value = value(expression);
    return value == null || value == 0 ? 1 : 0;
  }

  /** Returns null after reporting an expression that cannot be evaluated. */
  @Nullable Long value(Word expression) {
    String text = expander.quotedText(expression);
    shell.tracer().compound(() -> "(( " + text + " ))");
    return value("((", text);
  }

  int evaluate(Condition condition) {
    if (condition instanceof Junction junction) {
      int left = evaluate(junction.left());
      return (left == 0) == junction.both() ? evaluate(junction.right()) : left;
    } else if (condition instanceof Not not) {
      return status(evaluate(not.condition()) != 0);
    } else if (condition instanceof Parenthesized inner) {
      return evaluate(inner.condition());
    } else if (condition instanceof Unary unary) {
      String operand = expander.text(unary.operand());
      trace(() -> unary.operator() + " " + shown(operand));
      return status(primaries().unary(unary.operator(), operand));
    }
    return compare((Binary) condition);
  }

  private int compare(Binary binary) {
    String operator = binary.operator();
    String left = expander.text(binary.left());
    String right =
        switch (operator) {
          case "=", "==", "!=" -> expander.pattern(binary.right());
          case "=~" -> expander.regex(binary.right());
          default -> expander.text(binary.right());
        };
    trace(() -> shown(left) + " " + operator + " " + shown(right));
    if (Condition.isIntegerComparison(operator)) {
      Long first = value("[[", left);
      Long second = first == null ? null : value("[[", right);
      return status(first != null && second != null && Primaries.compare(first, operator, second));
    }
    return switch (operator) {
      case "=", "==" -> status(Patterns.matches(state, right, left, true));
      case "!=" -> status(!Patterns.matches(state, right, left, true));
      case "=~" -> search(right, left);
      default -> status(primaries().binary(left, operator, right));
    };
  }

  private int search(String pattern, String text) {
    List<PosixRegex.Flag> flags = new ArrayList<>();
    flags.add(state.isUtf8() ? PosixRegex.Flag.UTF8 : PosixRegex.Flag.BYTES);
    if (state.isOn(Option.NOCASEMATCH)) {
      flags.add(PosixRegex.Flag.IGNORE_CASE);
    }
    PosixRegex regex;
    try {
      regex = PosixRegex.compile(shell.process(), pattern, PosixRegex.Syntax.EXTENDED, flags);
    } catch (CommandFailure e) {
      // bash says nothing about an invalid expression.
      if (e instanceof NotSupported) {
        throw e;
      }
      return 2;
    }
    Match match = regex.find(text);
    List<String> groups =
        match == null
            ? List.of()
            : IntStream.rangeClosed(0, regex.groupCount()).mapToObj(match::group).toList();
    state.variables().put("BASH_REMATCH", Variable.of(groups));
    return status(match != null);
  }

  private @Nullable Long value(String command, String expression) {
    try {
      return expander.arithmetic(expression);
    } catch (CommandFailure e) {
      state.report(command + ": ", e);
      return null;
    }
  }

  private Primaries primaries() {
    return new Primaries(shell.process(), state.dialect(), shell::test);
  }

  private void trace(Supplier<String> test) {
    shell.tracer().compound(() -> "[[ " + test.get() + " ]]");
  }

  private static String shown(String operand) {
    return operand.isEmpty() ? "''" : operand;
  }

  private static int status(boolean holds) {
    return holds ? 0 : 1;
  }
}
