package dev.createosemu.internal.simulated.shell.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A command, or several joined together. */
public sealed interface Statement {
  /** Assignments, words and redirections, any of which may be absent. */
  record Simple(int line, List<Assignment> assignments, List<Word> words, List<Redirect> redirects)
      implements Statement {}

  /** Two or more commands joined by pipes. */
  record Pipeline(List<Statement> stages) implements Statement {}

  /** {@code ! pipeline}. */
  record Negated(Statement body) implements Statement {}

  /** {@code time [-p] pipeline}. */
  record Timed(Statement body, boolean portable) implements Statement {}

  /** Pipelines joined by {@code &&} and {@code ||}. */
  record AndOr(Statement first, List<Link> rest) implements Statement {}

  /** A pipeline of an {@link AndOr}, with the operator before it. */
  record Link(boolean onSuccess, Statement statement) {}

  /** Commands in turn. A blank line is an empty one. */
  record Sequence(List<Statement> statements) implements Statement {}

  /** {@code command &}. */
  record Background(Statement body) implements Statement {}

  /** {@code ( list )}. */
  record Subshell(int line, Statement body) implements Statement {}

  /** A list in braces. */
  record Group(Statement body) implements Statement {}

  /** A compound command with redirections. */
  record Redirected(int line, Statement body, List<Redirect> redirects) implements Statement {}

  /** {@code if}. An {@code elif} is another one in the last place. */
  record If(Statement condition, Statement then, @Nullable Statement otherwise)
      implements Statement {}

  /** {@code while} or {@code until}. */
  record While(boolean until, Statement condition, Statement body) implements Statement {}

  /** {@code for name in words}, or the same with {@code select}. */
  record ForEach(int line, boolean select, String name, List<Word> words, Statement body)
      implements Statement {}

  /** {@code for ((start; condition; next))}. */
  record ArithmeticFor(int line, Word start, Word condition, Word next, Statement body)
      implements Statement {}

  /** {@code case}. */
  record Case(int line, Word subject, List<Arm> arms) implements Statement {}

  /** One choice of a {@link Case}. */
  record Arm(List<Word> patterns, Statement body, ArmEnd end) {}

  /** What follows an {@link Arm} that has run. */
  enum ArmEnd {
    TEST_NEXT(";;&"),
    FINISH(";;"),
    FALL_THROUGH(";&");

    final String operator;

    ArmEnd(String operator) {
      this.operator = operator;
    }
  }

  /** {@code name() body}. */
  record FunctionDefinition(String name, int line, Statement body) implements Statement {}

  /** {@code (( expression ))}. */
  record ArithmeticCommand(int line, Word expression) implements Statement {}

  /** {@code [[ condition ]]}. */
  record Conditional(int line, Condition condition) implements Statement {}
}
