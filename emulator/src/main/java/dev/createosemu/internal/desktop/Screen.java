package dev.createosemu.internal.desktop;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One desktop session. A restart replaces it with a new one of the same number. */
public final class Screen {
  private final int number;
  private final Area area;
  private final Map<Long, Window> windows = new LinkedHashMap<>();

  /** The visible windows, from the back to the one with the focus. */
  private final List<Window> stack = new ArrayList<>();

  private int cursorX;
  private int cursorY;
  private String clipboard = "";
  private String lastKeys = "";

  Screen(int number, int width, int height) {
    this.number = number;
    this.area = new Area(0, 0, width, height);
    moveCursor(width / 2, height / 2);
  }

  public int number() {
    return number;
  }

  public String id() {
    return "screen-" + number;
  }

  public Area area() {
    return area;
  }

  public int cursorX() {
    return cursorX;
  }

  public int cursorY() {
    return cursorY;
  }

  public void moveCursor(int x, int y) {
    cursorX = Math.min(x, area.width() - 1);
    cursorY = Math.min(y, area.height() - 1);
  }

  public String clipboard() {
    return clipboard;
  }

  public Optional<Window> window(long id) {
    return Optional.ofNullable(windows.get(id));
  }

  /** Returns the windows that are not minimized, oldest first. */
  public List<Window> visibleWindows() {
    return windows.values().stream().filter(stack::contains).toList();
  }

  public Optional<Window> focused() {
    return stack.isEmpty() ? Optional.empty() : Optional.of(stack.get(stack.size() - 1));
  }

  public void focus(Window window) {
    windows.put(window.id(), window);
    stack.remove(window);
    stack.add(window);
  }

  public void minimize(Window window) {
    stack.remove(window);
  }

  public void close(Window window) {
    minimize(window);
    windows.remove(window.id());
  }

  /** Returns how it looks now, which can be painted outside the world. */
  public Scene scene() {
    List<Scene.Frame> frames =
        stack.stream().map(window -> new Scene.Frame(window.application(), window.area())).toList();
    return new Scene(id(), area, frames, cursorX, cursorY, lastKeys, clipboard);
  }

  public void setClipboard(String text) {
    clipboard = text;
  }

  public void setLastKeys(String keys) {
    lastKeys = keys;
  }

  record Saved(
      int number,
      Area area,
      List<Window.Saved> windows,
      List<Long> stack,
      int cursorX,
      int cursorY,
      String clipboard,
      String lastKeys) {}

  Saved save() {
    return new Saved(
        number,
        area,
        windows.values().stream().map(Window::save).toList(),
        stack.stream().map(Window::id).toList(),
        cursorX,
        cursorY,
        clipboard,
        lastKeys);
  }

  static Screen restore(Saved saved) {
    var screen = new Screen(saved.number, saved.area.width(), saved.area.height());
    saved.windows.forEach(window -> screen.windows.put(window.id(), Window.restore(window)));
    saved.stack.forEach(id -> screen.stack.add(screen.window(id).orElseThrow()));
    screen.moveCursor(saved.cursorX, saved.cursorY);
    screen.clipboard = saved.clipboard;
    screen.lastKeys = saved.lastKeys;
    return screen;
  }
}
