package dev.createosemu.internal.http.route;

import static dev.createosemu.internal.http.route.ComputerCall.PREFIX;
import static dev.createosemu.internal.http.route.ComputerCall.acknowledging;
import static dev.createosemu.internal.http.route.ComputerCall.answering;

import dev.createosemu.internal.desktop.Area;
import dev.createosemu.internal.desktop.Screen;
import dev.createosemu.internal.desktop.Window;
import dev.createosemu.internal.http.api.Handler;
import dev.createosemu.internal.http.api.Router;
import dev.createosemu.internal.platform.computer.WindowManager;
import java.util.List;
import java.util.function.BiConsumer;

/** The desktop's windows. A reply echoes the id as the path has it. */
final class WindowRoutes {
  private static final String ONE = PREFIX + "windows/{window}";

  private WindowRoutes() {}

  private record Listed(String id) {
    static Listed of(Window window) {
      return new Listed(Long.toString(window.id()));
    }
  }

  private record Titled(String id, String title) {}

  private record Geometry(String id, int x, int y, int width, int height, int screen) {}

  /** The window that the path names, which may not exist. */
  private record Target(WindowManager manager, String id) {
    static Target of(ComputerCall computer) {
      var target =
          new Target(new WindowManager(computer.screen()), computer.call().parameter("window"));
      WindowManager.requireId(target.id);
      return target;
    }

    Window window() {
      return manager.get(id);
    }
  }

  static void addTo(Router<Handler> router) {
    router
        .add("GET " + PREFIX + "windows", answering(WindowRoutes::list))
        .add(
            "GET " + PREFIX + "windows/current",
            answering(it -> Listed.of(new WindowManager(it.screen()).focused())))
        .add("GET " + ONE, answering(WindowRoutes::get))
        .add("DELETE " + ONE, acting(Screen::close))
        .add("GET " + ONE + "/geometry", answering(WindowRoutes::geometry))
        .add("POST " + ONE + "/move", acknowledging(WindowRoutes::move))
        .add("POST " + ONE + "/resize", acknowledging(WindowRoutes::resize))
        .add("POST " + ONE + "/focus", acting(Screen::focus))
        .add("POST " + ONE + "/maximize", acting((screen, window) -> window.maximizeOn(screen)))
        .add("POST " + ONE + "/minimize", acting(Screen::minimize))
        .add("POST " + ONE + "/restore", acting((screen, window) -> window.restore()));
  }

  private static List<Listed> list(ComputerCall computer) {
    String application = computer.call().query().get("application");
    return new WindowManager(computer.screen())
        .matching(application).stream().map(Listed::of).toList();
  }

  private static Titled get(ComputerCall computer) {
    Target target = Target.of(computer);
    return new Titled(target.id, target.window().application().title());
  }

  private static Geometry geometry(ComputerCall computer) {
    Target target = Target.of(computer);
    Area area = target.window().area();
    return new Geometry(target.id, area.x(), area.y(), area.width(), area.height(), 0);
  }

  private static void move(ComputerCall computer) {
    Target target = Target.of(computer);
    target.manager.move(target.id, computer.point());
  }

  private static void resize(ComputerCall computer) {
    Target target = Target.of(computer);
    ComputerCall.Size size = computer.size("invalid_dimensions");
    target.manager.resize(target.id, size.width(), size.height());
  }

  private static Handler acting(BiConsumer<Screen, Window> action) {
    return acknowledging(it -> action.accept(it.screen(), Target.of(it).window()));
  }
}
