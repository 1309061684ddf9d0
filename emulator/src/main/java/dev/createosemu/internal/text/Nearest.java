package dev.createosemu.internal.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds what someone may have meant. */
public final class Nearest {
  private static final int LONGEST_COMPARED = 500;

  private Nearest() {}

  /** Returns {@code (did you mean ...?)} after a space, or nothing if no choice is close. */
  public static String hint(String given, Collection<String> choices) {
    return to(given, choices)
        .filter(best -> given.length() <= LONGEST_COMPARED)
        .filter(
            best ->
                distance(given, best) <= Math.max(2, Math.max(given.length(), best.length()) / 2))
        .map(best -> " (did you mean " + best + "?)")
        .orElse("");
  }

  public static Optional<String> to(String given, Collection<String> choices) {
    return choices.stream().min(Comparator.comparingInt(choice -> distance(given, choice)));
  }

  /** Counts the characters that must be added, removed or replaced, ignoring case. */
  public static int distance(String first, String second) {
    String from = comparable(first);
    String to = comparable(second);
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 0; i < from.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < to.length(); j++) {
        int replaced = diagonal + (from.charAt(i) == to.charAt(j) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replaced, Math.min(row[j], diagonal) + 1);
      }
    }
    return row[to.length()];
  }

  private static String comparable(String text) {
    return text.substring(0, Math.min(text.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
  }
}
