package dev.createosemu.internal.simulated.commands.pattern.awk;

import java.util.function.DoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An awk scalar: a number, a string, or input, which is a number too if it looks like one.
 *
 * @param text null for a pure number
 */
record Value(@Nullable String text, double pureNumber, boolean isInput) {
  static final Value UNSET = new Value("", 0, true);

  private static final Pattern NUMBER =
      Pattern.compile(
          "[ \\t\\n]*+([-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)[ \\t\\n]*+");

  static Value of(double number) {
    return new Value(null, number, false);
  }

  static Value of(boolean truth) {
    return of(truth ? 1 : 0);
  }

  static Value of(String text) {
    return new Value(text, 0, false);
  }

  static Value input(String text) {
    return new Value(text, 0, true);
  }

  double number() {
    if (text == null) {
      return pureNumber;
    }
    Matcher prefix = NUMBER.matcher(text);
    return prefix.lookingAt() ? Double.parseDouble(prefix.group(1)) : 0;
  }

  /** Whether comparisons treat it as a number. Of empty values, only the unset one is. */
  @SuppressWarnings("ReferenceEquality") // An empty field equals it, yet is a string.
  boolean isNumeric() {
    return text == null || this == UNSET || (isInput && NUMBER.matcher(text).matches());
  }

  boolean isTrue() {
    return (text == null || isNumeric()) ? number() != 0 : !text.isEmpty();
  }

  /** Whole numbers have no fraction; the function writes the others. */
  String asText(DoubleFunction<String> fraction) {
    if (text != null) {
      return text;
    }
    if (pureNumber == Math.rint(pureNumber) && Math.abs(pureNumber) < 0x1p63) {
      return Long.toString((long) pureNumber);
    }
    return fraction.apply(pureNumber);
  }
}
