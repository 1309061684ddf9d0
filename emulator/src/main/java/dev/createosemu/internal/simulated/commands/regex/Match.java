package dev.createosemu.internal.simulated.commands.regex;

import org.jspecify.annotations.Nullable;

/** Where a pattern matched, in bytes. Group 0 is the whole match. */
public final class Match {
  private final String text;
  private final int[] bounds;

  Match(String text, int[] bounds) {
    this.text = text;
    this.bounds = bounds;
  }

  public int start() {
    return bounds[0];
  }

  /** Returns where a group that took part in the match starts. */
  public int start(int group) {
    return bounds[2 * group];
  }

  public int end() {
    return bounds[1];
  }

  public boolean isEmpty() {
    return start() == end();
  }

  public String group() {
    return group(0);
  }

  /** Returns what a group matched, which is empty if it took no part in the match. */
  public String group(int number) {
    String matched = groupOrNull(number);
    return matched == null ? "" : matched;
  }

  public @Nullable String groupOrNull(int number) {
    int start = bounds[2 * number];
    return start < 0 ? null : text.substring(start, bounds[2 * number + 1]);
  }
}
