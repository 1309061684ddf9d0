package dev.createosemu.internal.simulated.commands.regex;

import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A way to search. Positions are indexes into the {@link Subject}. */
interface Engine {
  /** Chooses the cheapest engine that can do the job. */
  static Engine of(Translation pattern, boolean longestWins) {
    if (pattern.literal() != null) {
      return new Literal(pattern.literal());
    }
    return pattern.re2() == null
        ? new BacktrackingEngine(pattern)
        : new LinearEngine(pattern, pattern.re2(), longestWins);
  }

  /** Returns the start and end of the match and then of each group (-1 if unused), or null. */
  int @Nullable [] find(Subject subject, int from);

  default boolean foundIn(Subject subject) {
    return find(subject, 0) != null;
  }

  static int[] bounds(int groupCount, IntUnaryOperator start, IntUnaryOperator end) {
    int[] bounds = new int[2 * groupCount + 2];
    for (int group = 0; group <= groupCount; group++) {
      bounds[2 * group] = start.applyAsInt(group);
      bounds[2 * group + 1] = end.applyAsInt(group);
    }
    return bounds;
  }

  /** Looks for plain ASCII text, which most patterns are. */
  record Literal(String text) implements Engine {
    /** The search can cost the product of the two lengths, and cannot be interrupted. */
    static final int LONGEST = 128;

    @Override
    public int @Nullable [] find(Subject subject, int from) {
      int start = subject.indexOf(text, from);
      return start < 0 ? null : new int[] {start, start + text.length()};
    }
  }
}
