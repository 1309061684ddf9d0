package dev.createosemu.internal.simulated.commands.text.sort;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.text.Ascii;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The ways in which the text of two keys can be compared. */
final class Orderings {
  private static final Pattern FLOAT =
      Pattern.compile(
          "(?i)\\s*+([-+]?)(?:0x([\\da-f]{1,15})|((?:\\d++\\.?\\d*+|\\.\\d++)(?:e[-+]?\\d++)?)|inf)");
  private static final List<String> MONTHS =
      List.of("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC");

  private Orderings() {}

  /** Returns the ordering that a key's letters, such as {@code nr}, ask for. */
  static Comparator<String> of(String modifiers, GuestProcess process) {
    Comparator<String> order = base(modifiers.replaceAll("[^ghMnRV]", ""), process);
    if (modifiers.contains("f")) {
      order = costing(process, 20, 3, Comparator.comparing(Ascii::upperCase, order));
    }
    if (modifiers.contains("d") || modifiers.contains("i")) {
      Pattern ignored = Pattern.compile(modifiers.contains("d") ? "[^\\p{Alnum} \t]" : "[^ -~]");
      order =
          costing(
              process,
              100,
              15,
              Comparator.comparing(key -> ignored.matcher(key).replaceAll(""), order));
    }
    return modifiers.contains("r") ? order.reversed() : order;
  }

  private static Comparator<String> base(String kinds, GuestProcess process) {
    return switch (kinds.chars().distinct().count() == 1 ? kinds.substring(0, 1) : kinds) {
      case "" -> Comparator.naturalOrder();
      case "n" -> costing(process, 80, 1, Comparator.comparing(Decimal::at));
      case "h" ->
          costing(process, 80, 1, Comparator.comparing(Decimal::at, Decimal::compareWithUnit));
      case "g" ->
          costing(
              process,
              400,
              1,
              Comparator.comparing(Orderings::floating, Comparator.nullsFirst(Double::compare)));
      case "M" -> costing(process, 100, 3, Comparator.comparingInt(Orderings::month));
      case "V" -> costing(process, 200, 15, new VersionOrder());
      case "R" -> shuffled(process.kernel().random().nextLong());
      default -> throw new CommandFailure("options '-" + kinds + "' are incompatible");
    };
  }

  /** Charges for reading the keys, which a plain comparison need not do. */
  private static Comparator<String> costing(
      GuestProcess process, long nanos, long nanosPerByte, Comparator<String> order) {
    return (a, b) -> {
      process.spend(nanos + nanosPerByte * (a.length() + b.length()));
      return order.compare(a, b);
    };
  }

  private static Comparator<String> shuffled(long salt) {
    return Comparator.<String>comparingLong(
            key -> new SplittableRandom(salt + key.hashCode()).nextLong())
        .thenComparing(Comparator.naturalOrder());
  }

  private static @Nullable Double floating(String key) {
    Matcher number = FLOAT.matcher(key);
    if (!number.lookingAt()) {
      return null;
    }
    double size = Double.POSITIVE_INFINITY;
    if (number.group(2) != null) {
      size = (double) Long.parseLong(number.group(2), 16);
    } else if (number.group(3) != null) {
      size = Double.parseDouble(number.group(3));
    }
    return number.group(1).equals("-") && size > 0 ? -size : size;
  }

  private static int month(String key) {
    String word = Ascii.upperCase(key.stripLeading());
    return MONTHS.indexOf(word.substring(0, Math.min(3, word.length())));
  }

  /**
   * The number that a key starts with, or zero. It stays digits, so that any length is exact.
   *
   * @param whole without leading zeros
   * @param fraction without trailing zeros
   * @param unit 1 for a suffix K, 2 for M and so on, otherwise 0
   */
  private record Decimal(int sign, String whole, String fraction, int unit)
      implements Comparable<Decimal> {
    static Decimal at(String key) {
      int start = Ascii.skip(key, 0, Ascii::isBlank);
      boolean negative = key.startsWith("-", start);
      int first = Ascii.skip(key, negative ? start + 1 : start, c -> c == '0');
      int point = Ascii.skip(key, first, Ascii::isDigit);
      int decimals = key.startsWith(".", point) ? point + 1 : point;
      int end = Ascii.skip(key, decimals, Ascii::isDigit);
      int last = end;
      while (last > decimals && key.charAt(last - 1) == '0') {
        last--;
      }
      int sign = first == point && last == decimals ? 0 : negative ? -1 : 1;
      char suffix = end < key.length() ? key.charAt(end) : ' ';
      int unit = "KMGTPEZY".indexOf(suffix == 'k' ? 'K' : suffix) + 1;
      return new Decimal(sign, key.substring(first, point), key.substring(decimals, last), unit);
    }

    @Override
    public int compareTo(Decimal other) {
      if (sign != other.sign) {
        return sign - other.sign;
      }
      int result = whole.length() - other.whole.length();
      result = result != 0 ? result : whole.compareTo(other.whole);
      return sign * (result != 0 ? result : fraction.compareTo(other.fraction));
    }

    int compareWithUnit(Decimal other) {
      int result = sign * unit - other.sign * other.unit;
      return result != 0 ? result : compareTo(other);
    }
  }
}
