package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.text.Ascii;
import java.util.List;
import java.util.function.IntPredicate;

/** Splits a line into fields, within the budgets. */
final class Fields {
  private static final int NANOS_PER_FIELD = 60;

  private Fields() {}

  /** Splits at each separator, so that fields may be empty. */
  static List<String> split(GuestProcess process, String line, IntPredicate isSeparator) {
    var fields = new HeldLines(process);
    for (int start = 0; start <= line.length(); ) {
      int end = Ascii.skip(line, start, isSeparator.negate());
      process.spend(NANOS_PER_FIELD);
      fields.add(line.substring(start, end));
      start = end + 1;
    }
    return fields.list();
  }

  /** Splits at runs of blanks. */
  static List<String> words(GuestProcess process, String line) {
    List<String> words = split(process, line, Ascii::isBlank);
    words.removeIf(String::isEmpty);
    return words;
  }
}
