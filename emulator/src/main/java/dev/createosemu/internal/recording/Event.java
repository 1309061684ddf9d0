package dev.createosemu.internal.recording;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One thing that crossed the machine interface. Its strings are byte strings.
 *
 * @param opener the place in its history of the call that opened its job or connection, or {@link
 *     #NONE}
 * @param text an output's data, with placeholders; or a call in words, which is only shown
 * @param details the rest of a call, which is only shown too
 * @param key a salted digest of all of a call but its variables, by which it is matched
 * @param variables the names of the values in a call that may differ in a replay, in order
 * @param shared a digest of the histories of the machines that it shared with, or empty
 * @param results what a call was answered, or the rest of an output, with placeholders
 * @param assumes by name, a digest of each variable that cannot be changed in this output
 * @param waitMillis the time on the emulator's clock that went before an output
 * @param quietSeconds at most how long nothing happened after it, though a job or a connection was
 *     open; 0 for up to a second
 */
public record Event(
    Kind kind,
    int opener,
    String text,
    Map<String, String> details,
    String key,
    List<String> variables,
    String shared,
    Map<String, String> results,
    Map<String, String> assumes,
    long waitMillis,
    long quietSeconds) {
  public static final int NONE = -1;

  /** The result of a call that has no answer on replay. It holds the reason. */
  public static final String CANNOT_REPLAY = "cannot_replay";

  private static final String WORD = "word ";
  private static final Set<String> DATA =
      Set.of("value", "content", "start", "url", "host", "as", "stubbed", CANNOT_REPLAY);

  public String result(String name) {
    return results.getOrDefault(name, "");
  }

  /** Returns the words that {@link #numbered} made results of. */
  public static List<String> wordsIn(Map<String, String> results) {
    return Stream.iterate(0, i -> results.containsKey(WORD + i), i -> i + 1)
        .map(i -> results.getOrDefault(WORD + i, ""))
        .toList();
  }

  /** Returns a result for each word of a command. */
  public static Map<String, String> numbered(List<String> words) {
    Map<String, String> results = new HashMap<>();
    words.forEach(word -> results.put(WORD + results.size(), word));
    return results;
  }

  /** Whether a result holds a guest's or a caller's data, and so has placeholders. */
  public static boolean isData(String result) {
    return result.startsWith(WORD) || DATA.contains(result);
  }
}
