package dev.createosemu.internal.simulated.commands.pattern.awk;

import dev.createosemu.internal.text.Ascii;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** awk's backslash escapes. */
final class Strings {
  private static final Pattern ESCAPE =
      Pattern.compile("(?s)\\\\(?:([0-7]{1,3})|x(\\p{XDigit}{1,2})|(.))");
  private static final String LETTERS = "abfnrtv\"/\\";

  private Strings() {}

  /** An unknown escape keeps its backslash, for a string that is to be a pattern. */
  static String unescape(String text) {
    return ESCAPE.matcher(text).replaceAll(found -> Matcher.quoteReplacement(meaning(found, true)));
  }

  /** Leaves a pattern's own escapes, such as an escaped backslash, for the regex engine. */
  static String unescapePattern(String pattern) {
    return ESCAPE
        .matcher(pattern)
        .replaceAll(found -> Matcher.quoteReplacement(meaning(found, false)));
  }

  private static String meaning(MatchResult found, boolean inString) {
    if (found.group(3) == null) {
      boolean octal = found.group(1) != null;
      return String.valueOf(
          (char) (Integer.parseInt(found.group(octal ? 1 : 2), octal ? 8 : 16) & 0xff));
    }
    char letter = found.group(3).charAt(0);
    if (LETTERS.indexOf(letter) >= 0 && (inString || letter != '\\')) {
      return String.valueOf(Ascii.unescape(letter));
    }
    // mawk has none of GNU's \w, \s or \<: they stand for the character itself.
    boolean isGnuOnly = Character.isLetterOrDigit(letter) || "<>`'".indexOf(letter) >= 0;
    return !inString && isGnuOnly ? found.group(3) : found.group();
  }
}
