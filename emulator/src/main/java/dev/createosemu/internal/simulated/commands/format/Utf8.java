package dev.createosemu.internal.simulated.commands.format;

import dev.createosemu.internal.simulated.commands.regex.Characters;

/** Characters of UTF-8 within a byte string. A byte of a broken sequence counts as one. */
public final class Utf8 {
  private Utf8() {}

  /** Returns how many bytes the character at this index takes. */
  public static int width(String bytes, int index) {
    return Characters.byteCount(Characters.codePointAt(bytes, index));
  }

  public static int codePointAt(String bytes, int index) {
    int codePoint = Characters.codePointAt(bytes, index);
    return codePoint < 0 ? bytes.charAt(index) : codePoint;
  }

  public static boolean isContinuation(char singleByte) {
    return (singleByte & 0xC0) == 0x80;
  }
}
