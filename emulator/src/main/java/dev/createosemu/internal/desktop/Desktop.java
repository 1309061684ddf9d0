package dev.createosemu.internal.desktop;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The screens of one sandbox. Every effect is immediate. */
public final class Desktop {
  public static final int MOST_SCREENS = 8;
  public static final int DEFAULT_WIDTH = 1280;
  public static final int DEFAULT_HEIGHT = 800;

  private static final Area NEW_WINDOW = new Area(100, 100, 800, 600);

  private final SortedMap<Integer, Screen> screens = new TreeMap<>();
  private long lastWindowId = 16_777_216;

  /** Makes a desktop whose one screen has no session until {@link #restartScreens}. */
  public Desktop() {
    screens.put(0, new Screen(0, DEFAULT_WIDTH, DEFAULT_HEIGHT));
  }

  /** Returns one with screens of the same numbers and sizes, and no sessions yet. */
  public Desktop copy() {
    var copy = new Desktop();
    screens.forEach(
        (number, screen) ->
            copy.screens.put(
                number, new Screen(number, screen.area().width(), screen.area().height())));
    copy.lastWindowId = lastWindowId;
    return copy;
  }

  public List<Screen> screens() {
    return List.copyOf(screens.values());
  }

  /** Returns nothing if every number is taken. */
  public Optional<Screen> addScreen(int width, int height) {
    return IntStream.range(1, MOST_SCREENS)
        .boxed()
        .filter(number -> !screens.containsKey(number))
        .findFirst()
        .map(number -> startScreen(number, width, height));
  }

  /** Starts a new session, in place of any that had the number. */
  public Screen startScreen(int number, int width, int height) {
    var screen = new Screen(number, width, height);
    screen.focus(new Window(++lastWindowId, Application.DESKTOP, screen.area()));
    screens.put(number, screen);
    return screen;
  }

  public void removeScreen(Screen screen) {
    screens.remove(screen.number());
  }

  public void restartScreens() {
    screens().forEach(old -> startScreen(old.number(), old.area().width(), old.area().height()));
  }

  /** Does nothing for an application that is not installed. */
  public void launch(String entry, Screen screen) {
    Application.ofEntry(entry)
        .ifPresent(found -> show(found, found == Application.CHROME ? primary() : screen));
  }

  /** Shows a directory in the file manager, and anything else in the browser. */
  public void open(boolean isDirectory) {
    show(isDirectory ? Application.FILE_MANAGER : Application.CHROME, primary());
  }

  /** A desktop in a save. */
  public record Saved(List<Screen.Saved> screens, long lastWindowId) {}

  public Saved save() {
    return new Saved(screens.values().stream().map(Screen::save).toList(), lastWindowId);
  }

  public static Desktop restore(Saved saved) {
    var desktop = new Desktop();
    saved.screens.forEach(screen -> desktop.screens.put(screen.number(), Screen.restore(screen)));
    desktop.lastWindowId = saved.lastWindowId;
    return desktop;
  }

  private Screen primary() {
    return Objects.requireNonNull(screens.get(0));
  }

  private void show(Application application, Screen screen) {
    var window = new Window(++lastWindowId, application, NEW_WINDOW);
    if (application == Application.CHROME) {
      window.maximizeOn(screen);
    }
    screen.focus(window);
  }
}
