package dev.createosemu.internal.recording.version1;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Swaps private values for their names, and back, in byte strings. Immutable. */
public final class Placeholders {
  private static final String OPENING = "${createos:";
  private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{createos:([^}]*)}");

  /** A shorter value, such as 1, turns up by chance, so it counts only as a whole word. */
  private static final int SHORTEST_INSIDE_WORDS = 4;

  private final Map<String, String> values;
  private final Map<String, String> names = new LinkedHashMap<>();

  /** Of several names for one value, the first is written. */
  public Placeholders(Map<String, String> valuesByName) {
    values = new LinkedHashMap<>(valuesByName);
    // So that text which only looks like a placeholder comes back as it was.
    values.put("", OPENING);
    values.forEach((name, value) -> names.putIfAbsent(value, name));
    names.remove("");
  }

  /** Returns those of them that have such a name. */
  Placeholders only(Predicate<String> wanted) {
    Map<String, String> kept = new LinkedHashMap<>(values);
    kept.keySet().removeIf(wanted.negate());
    return new Placeholders(kept);
  }

  public String mask(String data) {
    NavigableMap<Integer, String> found = occurrencesIn(data);
    var out = new StringBuilder();
    for (int done = 0; done < data.length(); ) {
      String value = found.get(done);
      if (value == null) {
        out.append(data.charAt(done++));
      } else {
        out.append(OPENING).append(names.get(value)).append('}');
        done += value.length();
      }
    }
    return out.toString();
  }

  /** Leaves a placeholder that it has no value for as it is. */
  public String fill(String masked) {
    return PLACEHOLDER
        .matcher(masked)
        .replaceAll(it -> Matcher.quoteReplacement(values.getOrDefault(it.group(1), it.group())));
  }

  /** Returns the first placeholder that it has no value for. */
  public Optional<String> unknownIn(String masked) {
    return PLACEHOLDER
        .matcher(masked)
        .results()
        .filter(it -> !values.containsKey(it.group(1)))
        .map(MatchResult::group)
        .findFirst();
  }

  /** Returns the longest value that starts at each place. */
  private NavigableMap<Integer, String> occurrencesIn(String data) {
    NavigableMap<Integer, String> found = new TreeMap<>();
    for (String value : names.keySet()) {
      for (int at = data.indexOf(value); at >= 0; at = data.indexOf(value, at + 1)) {
        if (value.length() >= SHORTEST_INSIDE_WORDS
            || !(isInWord(data, at - 1) || isInWord(data, at + value.length()))) {
          found.merge(at, value, (one, other) -> one.length() > other.length() ? one : other);
        }
      }
    }
    return found;
  }

  private static boolean isInWord(String data, int at) {
    return at >= 0 && at < data.length() && Character.isLetterOrDigit(data.charAt(at));
  }
}
