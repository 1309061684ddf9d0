package dev.createosemu.internal.simulated.commands.regex;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.text.Ascii;
import org.jspecify.annotations.Nullable;

/** How often something repeats. */
record Interval(int least, int most) {
  static final int UNBOUNDED = -1;
  static final Interval ANY = new Interval(0, UNBOUNDED);
  static final Interval SOME = new Interval(1, UNBOUNDED);
  static final Interval OPTIONAL = new Interval(0, 1);

  private static final int MOST_REPEATS = 32_767;

  /** Reads what stands between braces, or returns null if that is not counts and a comma. */
  static @Nullable Interval parse(String counts) {
    int comma = counts.indexOf(',');
    String low = comma < 0 ? counts : counts.substring(0, comma);
    String high = counts.substring(comma + 1);
    if (counts.isEmpty() || !(low + high).chars().allMatch(Ascii::isDigit)) {
      return null;
    }
    var interval = new Interval(count(low), high.isEmpty() ? UNBOUNDED : count(high));
    if (interval.most != UNBOUNDED && interval.most < interval.least) {
      throw invalid();
    }
    return interval;
  }

  static CommandFailure invalid() {
    return new CommandFailure("Invalid content of \\{\\}");
  }

  static CommandFailure tooBig() {
    return new CommandFailure("Regular expression too big");
  }

  /** Returns how many copies of its operand an automaton needs. */
  int copies() {
    return Math.max(1, Math.max(least, most));
  }

  String source() {
    if (most == UNBOUNDED && least <= 1) {
      return least == 0 ? "*" : "+";
    }
    return "{" + least + "," + (most == UNBOUNDED ? "" : Integer.toString(most)) + "}";
  }

  private static int count(String digits) {
    int count = 0;
    for (int i = 0; i < digits.length(); i++) {
      count = count * 10 + digits.charAt(i) - '0';
      if (count > MOST_REPEATS) {
        throw tooBig();
      }
    }
    return count;
  }
}
