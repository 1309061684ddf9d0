package dev.createosemu.internal.simulated.commands.regex;

import dev.createosemu.internal.text.Bytes;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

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

  public static boolean isValidUtf8(String bytes) {
    return Bytes.fromText(Bytes.toText(bytes)).equals(bytes);
  }

  /** Returns how many bytes the character at an index has. */
  public static int lengthAt(String bytes, int index, boolean utf8) {
    return utf8 ? byteCount(codePointAt(bytes, index)) : 1;
  }

  /** Gives the bytes of each character in turn. */
  public static void forEach(String bytes, boolean utf8, Consumer<String> action) {
    int index = 0;
    while (index < bytes.length()) {
      int end = index + lengthAt(bytes, index, utf8);
      action.accept(bytes.substring(index, end));
      index = end;
    }
  }

  /** Changes letters to upper or lower case. Outside UTF-8 only those of ASCII have one. */
  public static String changeCase(String bytes, boolean upper, boolean utf8) {
    var changed = new StringBuilder(bytes.length());
    int index = 0;
    while (index < bytes.length()) {
      char first = bytes.charAt(index);
      int codePoint = utf8 || first < 0x80 ? codePointAt(bytes, index) : -1;
      int other = upper ? Character.toUpperCase(codePoint) : Character.toLowerCase(codePoint);
      if (other < 0x80) {
        changed.append(codePoint < 0 ? first : (char) other);
      } else {
        changed.append(Bytes.fromText(Character.toString(other)));
      }
      index += byteCount(codePoint);
    }
    return changed.toString();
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
