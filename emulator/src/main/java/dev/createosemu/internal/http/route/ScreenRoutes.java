package dev.createosemu.internal.http.route;

import static dev.createosemu.internal.http.route.ComputerCall.PREFIX;
import static dev.createosemu.internal.http.route.ComputerCall.acknowledging;
import static dev.createosemu.internal.http.route.ComputerCall.answering;
import static dev.createosemu.internal.http.route.ComputerCall.checking;

import dev.createosemu.internal.desktop.Area;
import dev.createosemu.internal.desktop.Scene;
import dev.createosemu.internal.desktop.Screen;
import dev.createosemu.internal.http.api.Handler;
import dev.createosemu.internal.http.api.Reply;
import dev.createosemu.internal.http.api.Router;
import dev.createosemu.internal.http.server.Query;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.computer.WindowManager;
import dev.createosemu.internal.platform.context.WorldContext;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;

/** The desktop's screens, and pictures of them. */
final class ScreenRoutes {
  private static final String ONE = PREFIX + "screens/{screen}";
  private static final List<String> RECTANGLE = List.of("x", "y", "width", "height");
  private static final int FIRST_VNC_PORT = 5900;
  private static final int FIRST_NOVNC_PORT = 6080;

  private ScreenRoutes() {}

  private record ScreenView(
      String screenId, String display, int width, int height, int vncPort, int novncPort) {
    static ScreenView of(Screen screen) {
      int number = screen.number();
      return new ScreenView(
          screen.id(),
          ":" + number,
          screen.area().width(),
          screen.area().height(),
          FIRST_VNC_PORT + number,
          FIRST_NOVNC_PORT + number);
    }
  }

  private record Connection(
      String screenId, int port, String token, String path, String url, Instant expiresAt) {}

  static void addTo(Router<Handler> router) {
    router
        .add(
            "GET " + PREFIX + "screenshot",
            checking(ScreenRoutes::requireRoom, ScreenRoutes::screenshot))
        .add("GET " + PREFIX + "screen", answering(ScreenRoutes::size))
        .add("GET " + PREFIX + "screens", answering(ScreenRoutes::list))
        .add("POST " + PREFIX + "screens", answering(ScreenRoutes::create))
        .add("GET " + ONE, answering(it -> ScreenView.of(it.screen())))
        .add("DELETE " + ONE, acknowledging(it -> it.desktops().remove(it.sandbox(), it.screen())))
        .add("POST " + ONE + "/resize", answering(ScreenRoutes::resize))
        .add(
            "GET " + ONE + "/connect",
            checking(ScreenRoutes::requireIngress, ScreenRoutes::connect));
  }

  private static ComputerCall.Size size(ComputerCall computer) {
    Area area = computer.screen().area();
    return new ComputerCall.Size(area.width(), area.height());
  }

  private static List<ScreenView> list(ComputerCall computer) {
    return computer.desktops().screens(computer.sandbox()).stream().map(ScreenView::of).toList();
  }

  private static ScreenView create(ComputerCall computer) {
    ComputerCall.Size size = computer.size("invalid_request");
    return ScreenView.of(
        computer.desktops().addScreen(computer.sandbox(), size.width(), size.height()));
  }

  private static ScreenView resize(ComputerCall computer) {
    Screen screen = computer.screen();
    ComputerCall.Size size = computer.size("invalid_request");
    return ScreenView.of(
        computer.desktops().resize(computer.sandbox(), screen, size.width(), size.height()));
  }

  private static void requireIngress(ComputerCall computer) {
    if (!computer.sandbox().ingressEnabled()) {
      throw Refusal.conflict("sandbox ingress must be enabled to connect a screen");
    }
  }

  private static Reply connect(ComputerCall computer) {
    Screen screen = computer.screen();
    WorldContext context = computer.call().platform().context();
    byte[] secret = new byte[32];
    context.ids().random().nextBytes(secret);
    String token = HexFormat.of().formatHex(secret);
    int port = FIRST_NOVNC_PORT + screen.number();
    String path = "vnc.html?autoconnect=1&resize=remote&path=websockify%3Ftoken%3D" + token;
    String template =
        Objects.requireNonNull(SandboxView.ingressTemplate(computer.call(), computer.sandbox()));
    String url = template.replace("<port>", Integer.toString(port)) + "/" + path;
    return Reply.ok(
        new Connection(
            screen.id(), port, token, path, url, context.now().plus(Duration.ofHours(1))));
  }

  private static void requireRoom(ComputerCall computer) {
    if (!computer.desktops().hasRoomForScreenshot(computer.sandbox())) {
      throw computer.busy("screenshot");
    }
  }

  private static Reply screenshot(ComputerCall computer) {
    Screen screen = computer.screen();
    Area part = partOf(new WindowManager(screen), computer.call().query());
    Scene scene = screen.scene();
    computer.desktops().beginScreenshot(computer.sandbox());
    return exchange -> {
      byte[] png;
      try {
        png = scene.toPng(part);
      } finally {
        computer
            .call()
            .platform()
            .context()
            .clock()
            .run(() -> computer.desktops().endScreenshot(computer.sandbox()));
      }
      exchange.setHeader("Cache-Control", "no-store");
      exchange.send(200, "image/png", png);
    };
  }

  private static Area partOf(WindowManager manager, Query query) {
    String window = query.get("window_id");
    if (RECTANGLE.stream().noneMatch(query::has)) {
      return window.isEmpty() ? manager.screen().area() : manager.partUnder(window);
    }
    if (!window.isEmpty()) {
      throw WindowManager.badScreenshotTarget();
    }
    long[] sides = RECTANGLE.stream().mapToLong(name -> query.integer(name).orElse(-1)).toArray();
    return manager.part(sides[0], sides[1], sides[2], sides[3]);
  }
}
