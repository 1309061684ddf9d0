package dev.createosemu.internal.simulated.commands.pattern.awk;

import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * An awk scalar: a number, a string, or input, which is a number too if it looks like one.
 *
 * @param text null for a pure number
 */
record Value(@Nullable CharSequence text, double pureNumber, boolean isInput) {
  static final Value UNSET = new Value("", 0, true);

  static Value of(double number) {
    return new Value(null, number, false);
  }

  static Value of(boolean truth) {
    return of(truth ? 1 : 0);
  }

  static Value of(CharSequence text) {
    return new Value(text, 0, false);
  }

  static Value input(String text) {
    return new Value(text, 0, true);
  }

  double number() {
    return text == null ? pureNumber : Numerals.leading(text.toString());
  }

  /** Whether comparisons treat it as a number. Of empty values, only the unset one is. */
  @SuppressWarnings("ReferenceEquality") // An empty field equals it, yet is a string.
  boolean isNumeric() {
    return text == null || this == UNSET || (isInput && Numerals.isNumber(text.toString()));
  }

  boolean isTrue() {
    return (text == null || isNumeric()) ? number() != 0 : !text.isEmpty();
  }

  /** Whole numbers have no fraction; the function writes the others. */
  String asText(DoubleFunction<String> fraction) {
    if (text != null) {
      return text.toString();
    }
    if (pureNumber == Math.rint(pureNumber) && Math.abs(pureNumber) < 0x1p63) {
      return Long.toString((long) pureNumber);
    }
    return fraction.apply(pureNumber);
  }
}
