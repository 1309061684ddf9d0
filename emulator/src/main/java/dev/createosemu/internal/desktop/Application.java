package dev.createosemu.internal.desktop;

import java.util.Optional;
import java.util.stream.Stream;

/** What can have a window. */
public enum Application {
  DESKTOP("xfdesktop", "Desktop"),
  CHROME("google-chrome", "Google Chrome"),
  TERMINAL("xfce4-terminal", "Terminal"),
  FILE_MANAGER("thunar", "Thunar");

  private final String windowClass;
  private final String title;

  Application(String windowClass, String title) {
    this.windowClass = windowClass;
    this.title = title;
  }

  static Optional<Application> ofEntry(String name) {
    return Stream.of(CHROME, TERMINAL, FILE_MANAGER)
        .filter(each -> name.equals(each.windowClass) || name.equals(each.windowClass + ".desktop"))
        .findFirst();
  }

  public String windowClass() {
    return windowClass;
  }

  public String title() {
    return title;
  }
}
