package dev.createosemu.internal.simulated.shell.edit;

import dev.createosemu.internal.simulated.commands.regex.Characters;
import java.util.regex.Pattern;

/** How many columns the characters of a byte string take on a terminal. */
final class Glyphs {
  /** The wide blocks of East Asian text, and the emoji that terminals draw wide. */
  private static final Pattern WIDE =
      Pattern.compile(
          "[\\x{1100}-\\x{115F}\\x{2E80}-\\x{303E}\\x{3041}-\\x{A4CF}\\x{AC00}-\\x{D7A3}"
              + "\\x{F900}-\\x{FAFF}\\x{FE30}-\\x{FE6F}\\x{FF01}-\\x{FF60}\\x{FFE0}-\\x{FFE6}"
              + "\\x{2705}\\x{2728}\\x{274C}\\x{2B50}\\x{1F300}-\\x{1F64F}\\x{1F680}-\\x{1F6FF}"
              + "\\x{1F900}-\\x{1FAFF}\\x{20000}-\\x{3FFFD}]");

  private Glyphs() {}

  static int columnsOf(int codePoint) {
    if (codePoint < 0x300) {
      return 1;
    }
    return switch (Character.getType(codePoint)) {
      case Character.NON_SPACING_MARK, Character.ENCLOSING_MARK, Character.FORMAT -> 0;
      default -> WIDE.matcher(Character.toString(codePoint)).matches() ? 2 : 1;
    };
  }

  /** Returns the character that starts at an index, or -1 for a stray byte. */
  static int codePointAt(CharSequence bytes, int index) {
    char first = bytes.charAt(index);
    return first < 0x80
        ? first
        : Characters.codePointAt(
            bytes.subSequence(index, Math.min(index + 4, bytes.length())).toString(), 0);
  }

  /** Returns the index after a character and the accents that follow it. */
  static int after(CharSequence bytes, int index) {
    int end = index;
    do {
      end += Characters.byteCount(codePointAt(bytes, end));
    } while (end < bytes.length() && columnsOf(codePointAt(bytes, end)) == 0);
    return end;
  }

  /** Returns the index of the character, with its accents, that ends at an index. */
  static int before(CharSequence bytes, int index) {
    int start = index;
    do {
      start = startOfCodePoint(bytes, start);
    } while (start > 0 && columnsOf(codePointAt(bytes, start)) == 0);
    return start;
  }

  private static int startOfCodePoint(CharSequence bytes, int end) {
    for (int length = 2; length <= Math.min(4, end); length++) {
      if (Characters.byteCount(codePointAt(bytes, end - length)) == length) {
        return end - length;
      }
    }
    return end - 1;
  }
}
