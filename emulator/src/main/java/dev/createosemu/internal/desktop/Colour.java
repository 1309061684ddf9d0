package dev.createosemu.internal.desktop;

/** The palette of a screenshot. The first is what an empty canvas shows. */
enum Colour {
  BLACK(0x000000),
  WHITE(0xFFFFFF),
  GREY(0x7D8590),
  DARK(0x22272E),
  FOCUS(0x2F6FDB),
  WALLPAPER(0x1F5C6B);

  private final int rgb;

  Colour(int rgb) {
    this.rgb = rgb;
  }

  int rgb() {
    return rgb;
  }
}
