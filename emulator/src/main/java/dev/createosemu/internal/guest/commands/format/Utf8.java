package dev.createosemu.internal.guest.commands.format;

/** Characters of UTF-8 within a byte string. A byte of a broken sequence counts as one. */
public final class Utf8 {
  private Utf8() {}

  /** Returns how many bytes the character at this index takes. */
  public static int width(String bytes, int index) {
    char lead = bytes.charAt(index);
    int width = lead < 0xC2 || lead > 0xF4 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    for (int i = index + 1; i < index + width; i++) {
      if (i >= bytes.length() || !isContinuation(bytes.charAt(i))) {
        return 1;
      }
    }
    return width;
  }

  public static int codePointAt(String bytes, int index) {
    int width = width(bytes, index);
    int codePoint = width == 1 ? bytes.charAt(index) : bytes.charAt(index) & (0xFF >> (width + 1));
    for (int i = 1; i < width; i++) {
      codePoint = (codePoint << 6) | (bytes.charAt(index + i) & 0x3F);
    }
    return codePoint;
  }

  public static boolean isContinuation(char singleByte) {
    return (singleByte & 0xC0) == 0x80;
  }
}
