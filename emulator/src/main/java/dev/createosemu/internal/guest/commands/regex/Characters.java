package dev.createosemu.internal.guest.commands.regex;

import java.util.List;
import java.util.Map;

/** Tells characters apart in byte strings. */
public final class Characters {
  private static final List<String> LOCALE_VARIABLES = List.of("LC_ALL", "LC_CTYPE", "LANG");

  private Characters() {}

  /** Whether these variables choose a UTF-8 locale. */
  public static boolean areUtf8(Map<String, String> environment) {
    for (String variable : LOCALE_VARIABLES) {
      String locale = environment.getOrDefault(variable, "");
      if (!locale.isEmpty()) {
        return locale.endsWith(".UTF-8") || locale.endsWith(".utf8");
      }
    }
    return false;
  }

  /** Returns the code point whose UTF-8 form starts at an index, or -1 if none does. */
  public static int codePointAt(String bytes, int index) {
    int first = bytes.charAt(index);
    if (first < 0x80) {
      return first;
    }
    int length = Integer.numberOfLeadingZeros(~first << 24);
    if (length < 2 || length > 4 || index + length > bytes.length()) {
      return -1;
    }
    int codePoint = first & (0x7f >> length);
    for (int i = 1; i < length; i++) {
      int next = bytes.charAt(index + i);
      if ((next & 0xc0) != 0x80) {
        return -1;
      }
      codePoint = (codePoint << 6) | (next & 0x3f);
    }
    boolean valid =
        Character.isValidCodePoint(codePoint)
            && Character.getType(codePoint) != Character.SURROGATE;
    return valid && byteCount(codePoint) == length ? codePoint : -1;
  }

  /** Returns the length of a code point's UTF-8 form, and 1 for the -1 of a stray byte. */
  public static int byteCount(int codePoint) {
    if (codePoint < 0x800) {
      return codePoint < 0x80 ? 1 : 2;
    }
    return codePoint < 0x10000 ? 3 : 4;
  }
}
