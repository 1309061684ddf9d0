package dev.createosemu.internal.simulated.commands.pattern.awk;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An awk statement. */
sealed interface Statement {
  Statement NOTHING = new Block(List.of());

  /** How a statement ended. */
  enum Flow {
    NORMAL,
    BREAK,
    CONTINUE,
    NEXT,
    NEXTFILE,
    RETURN,
    EXIT
  }

  record Block(List<Statement> statements) implements Statement {}

  record Evaluate(Expr expression) implements Statement {}

  record Print(boolean formatted, List<Expr> items, Expr.@Nullable Redirect target)
      implements Statement {}

  record If(Expr condition, Statement then, Statement otherwise) implements Statement {}

  /** Any of {@code while}, {@code do} and the three-part {@code for}. */
  record Loop(boolean testsFirst, Expr condition, Statement body, Statement step)
      implements Statement {}

  record ForEach(String variable, String array, Statement body) implements Statement {}

  /** Without subscripts, the whole array. */
  record Delete(String array, List<Expr> subscripts) implements Statement {}

  record Jump(Flow flow, @Nullable Expr value) implements Statement {}
}
