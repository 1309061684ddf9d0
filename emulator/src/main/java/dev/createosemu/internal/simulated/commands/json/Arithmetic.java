package dev.createosemu.internal.simulated.commands.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.internal.operators.BinaryOperator;

/** One of the library's operators, paid for in advance, and on doubles where it would use longs. */
record Arithmetic(Meter meter, BinaryOperator operator) implements BinaryOperator {
  @Override
  public JsonNode apply(ObjectMapper mapper, JsonNode left, JsonNode right)
      throws JsonQueryException {
    if (!left.isNumber() || !right.isNumber()) {
      payFor(left, right);
      return operator.apply(mapper, left, right);
    }
    return switch (image()) {
      case "+" -> Numbers.of(left.asDouble() + right.asDouble());
      case "-" -> Numbers.of(left.asDouble() - right.asDouble());
      case "*" -> Numbers.of(left.asDouble() * right.asDouble());
      default -> operator.apply(mapper, left, right);
    };
  }

  @Override
  public String image() {
    return operator.image();
  }

  private void payFor(JsonNode left, JsonNode right) {
    long leftWeight = meter.weigh(left);
    long rightWeight = meter.weigh(right);
    switch (image()) {
      case "+" -> meter.spendOnBytes(left.isTextual() ? (leftWeight + rightWeight) / 8 : 0);
      case "-" -> meter.spendOnBytes(leftWeight * right.size() / 4);
      case "*" -> payForRepeating(left.isTextual() ? left : right, left.isTextual() ? right : left);
      case "/" -> TextFunctions.payForSplitting(meter, left, right);
      default -> meter.spendOnBytes(Math.min(leftWeight, rightWeight));
    }
  }

  private void payForRepeating(JsonNode text, JsonNode times) {
    if (text.isTextual() && times.isNumber()) {
      long length = (long) Math.max(0, Math.max(1, text.asText().length()) * times.asDouble());
      meter.process().checkSize(length);
      meter.spendOnBytes(length);
    }
  }
}
