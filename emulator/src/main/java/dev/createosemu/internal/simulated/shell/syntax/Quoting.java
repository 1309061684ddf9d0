package dev.createosemu.internal.simulated.shell.syntax;

/** Writes text so that the shell would read it back unchanged. */
public final class Quoting {
  private static final String SPECIAL = " \t\n'\"\\|&;()<>!{}*[?]^$`";
  private static final String CONTROLS = "\007\b\033\f\n\r\t\013\\'";
  private static final String CONTROL_LETTERS = "abEfnrtv\\'";

  private Quoting() {}

  public static String single(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }

  /** As dash lists values. */
  public static String posix(String text) {
    String quoted = "'" + text.replaceAll("'+", "'\"$0\"'") + "'";
    return text.endsWith("'") ? quoted.substring(0, quoted.length() - 2) : quoted;
  }

  /** As {@code ${name@Q}}. */
  public static String always(String text, boolean utf8) {
    return isPrintable(text, utf8) ? single(text) : ansi(text, utf8);
  }

  /** As in a trace. */
  public static String ifNeeded(String text, boolean utf8) {
    if (text.isEmpty() || hasSpecial(text)) {
      return single(text);
    }
    return isPrintable(text, utf8) ? text : ansi(text, utf8);
  }

  /** As {@code printf %q}. */
  public static String backslashed(String text, boolean utf8) {
    if (text.isEmpty() || !isPrintable(text, utf8)) {
      return always(text, utf8);
    }
    return (hasSpecialStart(text) ? "\\" : "") + escape(text, SPECIAL + ",");
  }

  /** As {@code declare -p}. */
  public static String doubled(String text, boolean utf8) {
    return isPrintable(text, utf8) ? '"' + escape(text, "\"$`\\") + '"' : ansi(text, utf8);
  }

  /** Puts a backslash before each of these characters. */
  public static String escape(String text, String characters) {
    var escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      if (characters.indexOf(text.charAt(i)) >= 0) {
        escaped.append('\\');
      }
      escaped.append(text.charAt(i));
    }
    return escaped.toString();
  }

  public static boolean hasSpecial(String text) {
    return hasSpecialStart(text) || text.chars().anyMatch(c -> SPECIAL.indexOf(c) >= 0);
  }

  public static boolean isPrintable(String text, boolean utf8) {
    return text.chars().allMatch(c -> isPrintable(c, utf8));
  }

  private static boolean isPrintable(int c, boolean utf8) {
    return c >= ' ' && c != 0x7F && (utf8 || c < 0x80);
  }

  private static boolean hasSpecialStart(String text) {
    return text.startsWith("~") || text.startsWith("#");
  }

  private static String ansi(String text, boolean utf8) {
    var quoted = new StringBuilder("$'");
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (CONTROLS.indexOf(next) >= 0) {
        quoted.append('\\').append(CONTROL_LETTERS.charAt(CONTROLS.indexOf(next)));
      } else if (isPrintable(next, utf8)) {
        quoted.append(next);
      } else {
        quoted.append('\\').append(next >> 6).append((next >> 3) & 7).append(next & 7);
      }
    }
    return quoted.append('\'').toString();
  }
}
