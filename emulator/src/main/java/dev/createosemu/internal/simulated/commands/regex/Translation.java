package dev.createosemu.internal.simulated.commands.regex;

import dev.createosemu.internal.text.BoundedPattern;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A pattern rewritten for the engines.
 *
 * @param literal the text to look for, if that is all the pattern does
 * @param re2 the form for RE2/J, if it is within that engine's powers
 * @param java the form for {@code java.util.regex}
 * @param size roughly how many instructions the pattern has with its intervals written out
 * @param seeksLongest whether a backtracking search could stop short of the match that is wanted
 * @param startGroups the groups of the Java form that stand for Perl's {@code \K}
 */
record Translation(
    @Nullable String literal,
    @Nullable String re2,
    String java,
    int groupCount,
    int size,
    boolean ignoreCase,
    boolean seeksLongest,
    List<Integer> startGroups) {
  static final long HEAP_BYTES_PER_CHARACTER = 128;
  static final int DEEPEST_NESTING = BoundedPattern.DEEPEST_NESTING;

  /**
   * Matches nothing, but makes Java's engine ask for the text's length. With one in each group,
   * even backtracking that reads no character spends steps.
   */
  static final String METER = "(?=)";

  /** Writes a character in a form that both engines take literally, inside brackets or out. */
  static String quote(int codePoint) {
    return codePoint < 0x80 && Character.isLetterOrDigit(codePoint)
        ? Character.toString(codePoint)
        : "\\x{" + Integer.toHexString(codePoint) + "}";
  }
}
