package dev.createosemu.internal.desktop;

import org.jspecify.annotations.Nullable;

/** A window on one screen. */
public final class Window {
  private final long id;
  private final Application application;
  private Area area;
  private @Nullable Area beforeMaximize;

  Window(long id, Application application, Area area) {
    this.id = id;
    this.application = application;
    this.area = area;
  }

  public long id() {
    return id;
  }

  public Application application() {
    return application;
  }

  public Area area() {
    return area;
  }

  public void moveTo(int x, int y) {
    place(new Area(x, y, area.width(), area.height()));
  }

  public void resize(int width, int height) {
    place(new Area(area.x(), area.y(), width, height));
  }

  public void maximizeOn(Screen screen) {
    if (beforeMaximize == null) {
      beforeMaximize = area;
    }
    area = screen.area();
  }

  /** Undoes a maximize, and nothing else. */
  public void restore() {
    if (beforeMaximize != null) {
      place(beforeMaximize);
    }
  }

  private void place(Area newArea) {
    area = newArea;
    beforeMaximize = null;
  }

  record Saved(long id, Application application, Area area, @Nullable Area beforeMaximize) {}

  Saved save() {
    return new Saved(id, application, area, beforeMaximize);
  }

  static Window restore(Saved saved) {
    var window = new Window(saved.id, saved.application, saved.area);
    window.beforeMaximize = saved.beforeMaximize;
    return window;
  }
}
