package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.regex.Match;
import dev.createosemu.internal.simulated.commands.regex.PosixRegex;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.text.Ascii;
import java.math.BigInteger;
import java.util.regex.Pattern;

/** What the operators of {@code expr} compute. */
record ExprOperations(GuestProcess process) {
  private static final Pattern INTEGER = Pattern.compile("-?\\d+");
  private static final Pattern FALSE = Pattern.compile("(-?0+)?");

  static boolean isTrue(String value) {
    return !FALSE.matcher(value).matches();
  }

  static String index(String text, String wanted) {
    int found = Ascii.skip(text, 0, c -> wanted.indexOf(c) < 0);
    return Integer.toString(found == text.length() ? 0 : found + 1);
  }

  static String substring(String text, String position, String length) {
    if (!position.matches("\\d{1,18}") || !length.matches("\\d{1,18}")) {
      return "";
    }
    long start = Long.parseLong(position) - 1;
    long end = Math.min(text.length(), start + Long.parseLong(length));
    return start < 0 || start >= end ? "" : text.substring((int) start, (int) end);
  }

  String apply(String left, String operator, String right) {
    return switch (operator) {
      case "|" -> isTrue(left) ? left : isTrue(right) ? right : "0";
      case "&" -> isTrue(left) && isTrue(right) ? left : "0";
      case ":" -> match(left, right);
      case "+", "-", "*", "/", "%" -> calculate(integer(left), operator, integer(right)).toString();
      default -> holds(compare(left, right), operator) ? "1" : "0";
    };
  }

  private String match(String text, String pattern) {
    PosixRegex regex = PosixRegex.compile(process, pattern, PosixRegex.Syntax.BASIC);
    Match match = regex.find(text);
    if (match == null || match.start() > 0) {
      return regex.groupCount() > 0 ? "" : "0";
    }
    return regex.groupCount() > 0 ? match.group(1) : Integer.toString(match.end());
  }

  private static BigInteger calculate(BigInteger left, String operator, BigInteger right) {
    if (right.signum() == 0 && "/%".contains(operator)) {
      throw new CommandFailure("division by zero");
    }
    return switch (operator) {
      case "+" -> left.add(right);
      case "-" -> left.subtract(right);
      case "*" -> left.multiply(right);
      case "/" -> left.divide(right);
      default -> left.remainder(right);
    };
  }

  private int compare(String left, String right) {
    boolean numeric = INTEGER.matcher(left).matches() && INTEGER.matcher(right).matches();
    return numeric ? integer(left).compareTo(integer(right)) : left.compareTo(right);
  }

  private static boolean holds(int order, String operator) {
    return operator.equals("!=")
        ? order != 0
        : operator.contains(order < 0 ? "<" : order > 0 ? ">" : "=");
  }

  private BigInteger integer(String text) {
    if (!INTEGER.matcher(text).matches()) {
      throw new CommandFailure("non-integer argument");
    }
    // Reading a decimal number takes time that grows with the square of its length.
    process.step((long) text.length() * text.length() / 10_000);
    return new BigInteger(text);
  }
}
