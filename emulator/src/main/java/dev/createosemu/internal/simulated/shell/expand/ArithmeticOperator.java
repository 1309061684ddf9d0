package dev.createosemu.internal.simulated.shell.expand;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The binary operators of arithmetic, each before any that it starts with. */
enum ArithmeticOperator {
  OR("||", 1),
  AND("&&", 2),
  BIT_OR("|", 3),
  BIT_XOR("^", 4),
  BIT_AND("&", 5),
  EQUAL("==", 6),
  UNEQUAL("!=", 6),
  SHIFT_LEFT("<<", 8),
  SHIFT_RIGHT(">>", 8),
  AT_MOST("<=", 7),
  AT_LEAST(">=", 7),
  LESS("<", 7),
  GREATER(">", 7),
  PLUS("+", 9),
  MINUS("-", 9),
  POWER("**", 11),
  TIMES("*", 10),
  DIVIDE("/", 10),
  REMAINDER("%", 10);

  private static final List<ArithmeticOperator> ALL = List.of(values());

  final String symbol;
  final int precedence;

  ArithmeticOperator(String symbol, int precedence) {
    this.symbol = symbol;
    this.precedence = precedence;
  }

  static @Nullable ArithmeticOperator at(String text, int index) {
    if (index < text.length()) {
      char first = text.charAt(index);
      for (ArithmeticOperator operator : ALL) {
        if (operator.symbol.charAt(0) == first && text.startsWith(operator.symbol, index)) {
          return operator;
        }
      }
    }
    return null;
  }

  /** Whether an equals sign after it makes an assignment. */
  boolean canAssign() {
    return switch (this) {
      case OR, AND, EQUAL, UNEQUAL, AT_MOST, AT_LEAST, LESS, GREATER, POWER -> false;
      default -> true;
    };
  }

  /** Overflow wraps around, as it does in the shells. */
  long apply(long left, long right) {
    return switch (this) {
      case OR -> truth(left != 0 || right != 0);
      case AND -> truth(left != 0 && right != 0);
      case BIT_OR -> left | right;
      case BIT_XOR -> left ^ right;
      case BIT_AND -> left & right;
      case EQUAL -> truth(left == right);
      case UNEQUAL -> truth(left != right);
      case SHIFT_LEFT -> left << right;
      case SHIFT_RIGHT -> left >> right;
      case AT_MOST -> truth(left <= right);
      case AT_LEAST -> truth(left >= right);
      case LESS -> truth(left < right);
      case GREATER -> truth(left > right);
      case PLUS -> left + right;
      case MINUS -> left - right;
      case POWER -> power(left, right);
      case TIMES -> left * right;
      case DIVIDE -> left / right;
      case REMAINDER -> left % right;
    };
  }

  static long truth(boolean holds) {
    return holds ? 1 : 0;
  }

  private static long power(long base, long exponent) {
    long result = 1;
    long square = base;
    for (long rest = exponent; rest > 0; rest >>= 1) {
      result *= (rest & 1) == 1 ? square : 1;
      square *= square;
    }
    return result;
  }
}
