package dev.createosemu.internal.platform.computer;

import dev.createosemu.internal.text.Text;

/** The ranges that the desktop agent accepts. */
final class Bounds {
  private Bounds() {}

  static void requirePoint(long x, long y) {
    ComputerRefusals.require(isIn(x, 0, 65_535) && isIn(y, 0, 65_535), "invalid_coordinates");
  }

  static boolean isSize(long width, long height) {
    return isIn(width, 1, 3840) && isIn(height, 1, 2160);
  }

  static boolean isIn(long value, long least, long most) {
    return value >= least && value <= most;
  }

  /** Whether text can be an argument of a program. */
  static boolean isArgument(String text, int mostBytes) {
    return Text.byteLength(text) <= mostBytes && text.indexOf(0) < 0;
  }
}
