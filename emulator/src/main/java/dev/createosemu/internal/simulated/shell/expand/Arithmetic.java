package dev.createosemu.internal.simulated.shell.expand;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.shell.state.Option;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Message;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Names;
import dev.createosemu.internal.text.Ascii;
import org.jspecify.annotations.Nullable;

/** Evaluates one arithmetic expression while reading it; its text is known only at run time. */
final class Arithmetic {
  private static final String DIGITS =
      "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ@_";
  private static final int NANOS_PER_CHARACTER = 100;

  private final String text;
  private final ShellState state;
  private final VariableAccess variables;
  private final boolean extended;
  private int position;
  private int lastToken;

  /** Whether this is the side of {@code &&}, {@code ||} or {@code ?:} that is only read. */
  private boolean skipping;

  private Arithmetic(String text, ShellState state, VariableAccess variables) {
    this.text = text;
    this.state = state;
    this.variables = variables;
    this.extended = state.has(Trait.EXTRA_OPERATORS);
  }

  static long evaluate(String expression, ShellState state, VariableAccess variables) {
    state.process().spend((long) NANOS_PER_CHARACTER * expression.length());
    var arithmetic = new Arithmetic(expression, state, variables);
    long value = arithmetic.extended && expression.isBlank() ? 0 : arithmetic.list();
    if (arithmetic.peek() != 0) {
      boolean stray = ".#$'\"\\{}[];@".indexOf(arithmetic.peek()) >= 0 && arithmetic.extended;
      throw stray
          ? arithmetic.error("syntax error: invalid arithmetic operator")
          : arithmetic.error(state.dialect().say(Message.OPERATOR_EXPECTED));
    }
    return value;
  }

  private long list() {
    long value = assignment();
    while (extended && skip(",")) {
      value = assignment();
    }
    return value;
  }

  private long assignment() {
    state.process().descend();
    try {
      int start = position;
      Reference target = Names.isNameStart(peek()) ? reference() : null;
      ArithmeticOperator operator = operator();
      int equals = position + (operator == null ? 0 : operator.symbol.length());
      if (target == null
          || !text.startsWith("=", equals)
          || !(operator == null || operator.canAssign())) {
        position = start;
        return conditional();
      }
      position = equals + 1;
      long value = operator == null ? assignment() : apply(operator, read(target), assignment());
      return write(target, value);
    } finally {
      state.process().ascend();
    }
  }

  private long conditional() {
    long condition = binary(1);
    if (peek() == '=') {
      throw error("attempted assignment to non-variable");
    }
    if (!skip("?")) {
      return condition;
    }
    boolean wasSkipping = skipping;
    skipping = wasSkipping || condition == 0;
    long chosen = list();
    if (!skip(":")) {
      throw error("`:' expected for conditional expression");
    }
    skipping = wasSkipping || condition != 0;
    long otherwise = assignment();
    skipping = wasSkipping;
    return condition != 0 ? chosen : otherwise;
  }

  private long binary(int leastPrecedence) {
    long left = unary();
    ArithmeticOperator operator = operator();
    while (operator != null && operator.precedence >= leastPrecedence) {
      position += operator.symbol.length();
      boolean wasSkipping = skipping;
      skipping |= operator == (left == 0 ? ArithmeticOperator.AND : ArithmeticOperator.OR);
      long right = binary(operator.precedence + (operator == ArithmeticOperator.POWER ? 0 : 1));
      skipping = wasSkipping;
      left = apply(operator, left, right);
      operator = operator();
    }
    return left;
  }

  private @Nullable ArithmeticOperator operator() {
    peek();
    ArithmeticOperator operator = ArithmeticOperator.at(text, position);
    return operator == ArithmeticOperator.POWER && !extended ? ArithmeticOperator.TIMES : operator;
  }

  private long apply(ArithmeticOperator operator, long left, long right) {
    if (skipping) {
      return 0;
    }
    boolean divides =
        operator == ArithmeticOperator.DIVIDE || operator == ArithmeticOperator.REMAINDER;
    if (divides && right == 0) {
      throw errorAtLastToken(state.dialect().say(Message.DIVISION_BY_ZERO));
    }
    if (operator == ArithmeticOperator.POWER && right < 0) {
      throw errorAtLastToken("exponent less than 0");
    }
    return operator.apply(left, right);
  }

  private long unary() {
    char next = peek();
    if (next != '+' && next != '-' && next != '!' && next != '~') {
      return primary();
    }
    int start = position;
    int step = step();
    if (step != 0 && Names.isNameStart(peek())) {
      Reference target = reference();
      return write(target, read(target) + step);
    }
    position = start + 1;
    long operand = unary();
    return switch (next) {
      case '-' -> -operand;
      case '!' -> ArithmeticOperator.truth(operand == 0);
      case '~' -> ~operand;
      default -> operand;
    };
  }

  private long primary() {
    if (skip("(")) {
      long value = list();
      if (!skip(")")) {
        throw error(extended ? "missing `)'" : "expecting ')'");
      }
      return value;
    }
    if (Ascii.isDigit(peek())) {
      return number();
    }
    if (!Names.isNameStart(peek())) {
      throw error(state.dialect().say(Message.OPERAND_EXPECTED));
    }
    Reference target = reference();
    long value = read(target);
    int step = step();
    if (step != 0) {
      write(target, value + step);
    }
    return value;
  }

  /** Takes {@code ++} or {@code --}, and returns what it adds; 0 if there is neither. */
  private int step() {
    return !extended ? 0 : skip("++") ? 1 : skip("--") ? -1 : 0;
  }

  private long number() {
    int radix = skip("0x") || skip("0X") ? 16 : peek() == '0' ? 8 : 10;
    long value = digits(radix);
    if (!extended || !text.startsWith("#", position)) {
      return value;
    }
    position++;
    if (value < 2 || value > DIGITS.length()) {
      throw errorAtLastToken("invalid arithmetic base");
    }
    return digits((int) value);
  }

  private long digits(int radix) {
    long value = 0;
    for (; position < text.length() && DIGITS.indexOf(text.charAt(position)) >= 0; position++) {
      char next = text.charAt(position);
      int digit = DIGITS.indexOf(radix <= 36 ? Character.toLowerCase(next) : next);
      if (digit >= radix) {
        throw errorAtLastToken(extended ? "value too great for base" : "expecting EOF");
      }
      value = value * radix + digit;
    }
    return value;
  }

  private Reference reference() {
    int start = position;
    while (position < text.length() && Names.isNamePart(text.charAt(position))) {
      position++;
    }
    String name = text.substring(start, position);
    if (!state.has(Trait.ARRAYS) || !text.startsWith("[", position)) {
      return Reference.to(name);
    }
    int open = position;
    int depth = 0;
    do {
      if (position == text.length()) {
        throw errorAtLastToken("bad array subscript");
      }
      char next = text.charAt(position++);
      depth += next == '[' ? 1 : next == ']' ? -1 : 0;
    } while (depth > 0);
    String subscript = text.substring(open + 1, position - 1);
    return subscript.contains("$") || subscript.startsWith("'") || subscript.startsWith("\"")
        ? variables.require(text.substring(start, position))
        : new Reference(name, subscript);
  }

  private long read(Reference reference) {
    String value = skipping ? "" : variables.get(reference);
    if (value == null
        && state.has(Trait.EXTENDED_ARITHMETIC)
        && state.isOn(Option.NOUNSET)
        && !variables.hasValue(reference)) {
      throw state.fatal(state.dialect().say(Message.UNBOUND, reference.name()));
    }
    if (value == null || value.isEmpty()) {
      return 0;
    }
    int plain = value.startsWith("0") ? -1 : Names.smallNumber(value);
    if (plain >= 0) {
      return plain;
    }
    if (!extended && !value.strip().matches("[-+]?(0[0-7]*|[1-9]\\d*|0[xX]\\p{XDigit}+)")) {
      throw state.failure(Message.BAD_NUMBER, value);
    }
    state.process().step();
    return evaluate(value, state, variables);
  }

  private long write(Reference reference, long value) {
    if (!skipping) {
      variables.set(reference, Long.toString(value), false);
    }
    return value;
  }

  /** Skips white space, and returns the next character, or 0 at the end. */
  private char peek() {
    while (position < text.length() && " \t\n".indexOf(text.charAt(position)) >= 0) {
      position++;
    }
    if (position == text.length()) {
      return 0;
    }
    lastToken = position;
    return text.charAt(position);
  }

  private boolean skip(String token) {
    boolean found = peek() == token.charAt(0) && text.startsWith(token, position);
    position += found ? token.length() : 0;
    return found;
  }

  private CommandFailure error(String problem) {
    peek();
    return errorAtLastToken(problem);
  }

  private CommandFailure errorAtLastToken(String problem) {
    String shown = extended ? text.stripLeading() : text;
    return state.failure(Message.ARITHMETIC, shown, problem, text.substring(lastToken));
  }
}
