package dev.createosemu.internal.simulated.shell.syntax;

/** An expression between {@code [[} and {@code ]]}. */
public sealed interface Condition {
  /** Such as {@code -f path}. A word alone is a test with {@code -n}. */
  record Unary(String operator, Word operand) implements Condition {}

  /** Such as {@code a == b}. */
  record Binary(Word left, String operator, Word right) implements Condition {}

  /** {@code ! condition}. */
  record Not(Condition condition) implements Condition {}

  /** {@code ( condition )}. */
  record Parenthesized(Condition condition) implements Condition {}

  /** Two conditions joined by {@code &&} if both must hold, and otherwise by {@code ||}. */
  record Junction(Condition left, boolean both, Condition right) implements Condition {}

  static boolean isUnaryOperator(String word) {
    return word.length() == 2
        && word.charAt(0) == '-'
        && "abcdefghknoprstuvwxzGLNORS".indexOf(word.charAt(1)) >= 0;
  }

  static boolean isIntegerComparison(String word) {
    return switch (word) {
      case "-eq", "-ne", "-lt", "-le", "-gt", "-ge" -> true;
      default -> false;
    };
  }

  static boolean isBinaryOperator(String word) {
    return switch (word) {
      case "=", "==", "!=", "<", ">", "-nt", "-ot", "-ef" -> true;
      default -> isIntegerComparison(word);
    };
  }
}
