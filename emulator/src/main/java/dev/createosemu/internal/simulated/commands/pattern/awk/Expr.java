package dev.createosemu.internal.simulated.commands.pattern.awk;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An awk expression. */
sealed interface Expr {
  Place WHOLE_RECORD = new Field(new Literal(Value.of(0)));

  /** What can be assigned to. */
  sealed interface Place extends Expr {}

  record Variable(String name) implements Place {}

  record Element(String array, List<Expr> subscripts) implements Place {}

  record Field(Expr index) implements Place {}

  record Literal(Value value) implements Expr {}

  record Regex(String pattern) implements Expr {}

  /** Expressions in parentheses. More than one make sense only before {@code in} or after print. */
  record Group(List<Expr> items) implements Expr {}

  /** An assignment, whose operator is empty for plain {@code =}. */
  record Assign(Place place, String operator, Expr value) implements Expr {}

  record Increment(Place place, int amount, boolean yieldsOld) implements Expr {}

  record Unary(String operator, Expr operand) implements Expr {}

  /** An operation, whose operator is a space for concatenation. */
  record Binary(String operator, Expr left, Expr right) implements Expr {}

  record Choice(Expr condition, Expr ifTrue, Expr ifFalse) implements Expr {}

  record Membership(List<Expr> subscripts, String array) implements Expr {}

  record Call(String function, List<Expr> arguments) implements Expr {}

  record Getline(Place place, @Nullable Redirect source) implements Expr {}

  /** A file or a command, after one of {@code < > >> |}. */
  record Redirect(String operator, Expr name) {}
}
