package dev.createosemu.internal.simulated.commands.json;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.IntNode;
import dev.createosemu.internal.text.Ascii;
import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Numbers as jq has them: doubles, except that one which is only passed on keeps its digits. */
final class Numbers {
  private static final Pattern SMALL_INTEGER = Pattern.compile("0|-?[1-9]\\d{0,8}");
  private static final Pattern DECIMAL = Pattern.compile("[-+]?[\\d.]{1,1000}([eE][-+]?\\d{1,3})?");

  /** A whole number is written with an exponent once it would end in more zeros than this. */
  private static final int MOST_TRAILING_ZEROS = 15;

  private static final int MOST_LEADING_ZEROS = 3;

  private Numbers() {}

  /** Reads a number whose syntax has been checked. */
  static JsonNode literal(String text) {
    if (SMALL_INTEGER.matcher(text).matches()) {
      return IntNode.valueOf(Integer.parseInt(text));
    }
    double value = Double.parseDouble(text.replace("INF", "Infinity"));
    boolean keepsDigits = DECIMAL.matcher(text).matches() && !(value == 0 && text.startsWith("-"));
    return keepsDigits ? DecimalNode.valueOf(new BigDecimal(text)) : DoubleNode.valueOf(value);
  }

  static JsonNode of(double value) {
    return value == (int) value ? IntNode.valueOf((int) value) : DoubleNode.valueOf(value);
  }

  static String format(Meter meter, JsonNode number) {
    if (number.isInt() || number.isBigDecimal()) {
      return number.asText();
    }
    double value = number.asDouble();
    if (Double.isNaN(value)) {
      return "null";
    }
    String sign = Math.copySign(1, value) < 0 ? "-" : "";
    return sign + layOut(shortest(meter, Math.min(Math.abs(value), Double.MAX_VALUE)));
  }

  /** Before Java 19, {@link Double#toString} sometimes gives more digits than are needed. */
  private static BigDecimal shortest(Meter meter, double value) {
    meter.process().step(3);
    return new BigDecimal(NumberOutput.toString(value, true)).stripTrailingZeros();
  }

  private static String layOut(BigDecimal value) {
    int exponent = value.precision() - value.scale() - 1;
    if (-exponent - 1 <= MOST_LEADING_ZEROS && -value.scale() <= MOST_TRAILING_ZEROS) {
      return value.toPlainString();
    }
    return value.movePointLeft(exponent).stripTrailingZeros().toPlainString()
        + (exponent < 0 ? "e-" : "e+")
        + Ascii.padLeft(Integer.toString(Math.abs(exponent)), 2, '0');
  }
}
