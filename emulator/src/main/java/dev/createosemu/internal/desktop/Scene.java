package dev.createosemu.internal.desktop;

import java.util.List;

/**
 * How a screen looks at one instant. A bar at the bottom shows the last keys and the clipboard.
 *
 * @param frames from the back to the one with the focus
 */
public record Scene(
    String screenId,
    Area area,
    List<Frame> frames,
    int cursorX,
    int cursorY,
    String lastKeys,
    String clipboard) {
  private static final int BAR_HEIGHT = 24;
  private static final int MARGIN = 7;
  private static final int CURSOR_HEIGHT = 16;

  /** A visible window. */
  public record Frame(Application application, Area area) {}

  /** Paints a part that lies within the screen. */
  public byte[] toPng(Area part) {
    var canvas = new Canvas(part);
    for (int i = 0; i < frames.size(); i++) {
      paint(canvas, frames.get(i), i == frames.size() - 1);
    }
    int half = area.width() / 2;
    int top = area.height() - BAR_HEIGHT;
    label(
        canvas, new Area(0, top, half, BAR_HEIGHT), Colour.DARK, screenId + "  keys: " + lastKeys);
    label(
        canvas,
        new Area(half, top, area.width() - half, BAR_HEIGHT),
        Colour.DARK,
        "clipboard: " + clipboard);
    paintCursor(canvas);
    return canvas.toPng();
  }

  private static void paint(Canvas canvas, Frame frame, boolean hasFocus) {
    Area at = frame.area;
    if (frame.application == Application.DESKTOP) {
      canvas.fill(at, Colour.WALLPAPER);
      return;
    }
    canvas.fill(at, Colour.GREY);
    canvas.fill(
        new Area(at.x() + 1, at.y() + 1, at.width() - 2, at.height() - 2),
        frame.application == Application.TERMINAL ? Colour.BLACK : Colour.WHITE);
    Area titleBar = new Area(at.x(), at.y(), at.width(), BAR_HEIGHT).within(at);
    label(canvas, titleBar, hasFocus ? Colour.FOCUS : Colour.GREY, frame.application.title());
  }

  private static void label(Canvas canvas, Area bar, Colour background, String text) {
    canvas.fill(bar, background);
    Area inside =
        new Area(bar.x() + MARGIN, bar.y() + MARGIN, bar.width() - MARGIN, bar.height() - MARGIN);
    PixelFont.write(text, inside, dot -> canvas.fill(dot, Colour.WHITE));
  }

  private void paintCursor(Canvas canvas) {
    for (int row = 0; row < CURSOR_HEIGHT; row++) {
      int width = 1 + row * 2 / 3;
      canvas.fill(new Area(cursorX, cursorY + row, width, 1), Colour.BLACK);
      if (row < CURSOR_HEIGHT - 1) {
        canvas.fill(new Area(cursorX + 1, cursorY + row, width - 2, 1), Colour.WHITE);
      }
    }
  }
}
