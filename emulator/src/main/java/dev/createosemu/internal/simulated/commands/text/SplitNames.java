package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Quantities;

/** The names of the files that {@code split} writes: {@code xaa}, {@code xab} and so on. */
final class SplitNames {
  private static final int LONGEST_NAME = 255;

  private final String ending;
  private final int radix;
  private final boolean widens;
  private String prefix;
  private int length;
  private long index;

  SplitNames(Invocation call, String prefix) {
    Arguments args = call.args();
    String start = args.value("numeric-suffixes", "");
    this.prefix = prefix;
    ending = args.value("additional-suffix", "");
    radix = args.has("d") || args.has("numeric-suffixes") ? 10 : 26;
    widens = !args.has("a") && start.isEmpty();
    length = (int) Math.min(args.count("a", 2), LONGEST_NAME);
    index = start.isEmpty() ? 0 : Quantities.count(start);
  }

  String next() {
    String suffix = suffix(index);
    // The last leading digit is kept for longer suffixes, so that the names still sort in order.
    if (widens && suffix.charAt(0) == digit(radix - 1)) {
      prefix += suffix.charAt(0);
      length++;
      index = 0;
      suffix = suffix(index);
    }
    index++;
    return prefix + suffix + ending;
  }

  private String suffix(long number) {
    char[] digits = new char[length];
    long rest = number;
    for (int i = length - 1; i >= 0; i--, rest /= radix) {
      digits[i] = digit((int) (rest % radix));
    }
    if (rest > 0) {
      throw new CommandFailure("output file suffixes exhausted");
    }
    return new String(digits);
  }

  private char digit(int value) {
    return (char) ((radix == 10 ? '0' : 'a') + value);
  }
}
