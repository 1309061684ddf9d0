package dev.createosemu.internal.desktop;

/** A rectangle of pixels. */
public record Area(int x, int y, int width, int height) {
  /** Returns the part that both cover, whose sides are 0 or less if there is none. */
  public Area within(Area other) {
    int left = Math.max(x, other.x);
    int top = Math.max(y, other.y);
    long right = Math.min((long) x + width, (long) other.x + other.width);
    long bottom = Math.min((long) y + height, (long) other.y + other.height);
    return new Area(left, top, (int) (right - left), (int) (bottom - top));
  }

  public boolean isEmpty() {
    return width <= 0 || height <= 0;
  }
}
