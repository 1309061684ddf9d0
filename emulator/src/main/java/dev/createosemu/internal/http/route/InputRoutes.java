package dev.createosemu.internal.http.route;

import static dev.createosemu.internal.http.route.ComputerCall.PREFIX;
import static dev.createosemu.internal.http.route.ComputerCall.acknowledging;
import static dev.createosemu.internal.http.route.ComputerCall.answering;

import dev.createosemu.DesktopInput.Kind;
import dev.createosemu.internal.desktop.Screen;
import dev.createosemu.internal.http.api.Handler;
import dev.createosemu.internal.http.api.Reply;
import dev.createosemu.internal.http.api.Router;
import dev.createosemu.internal.platform.computer.ComputerRefusals;
import dev.createosemu.internal.platform.computer.InputDevices;
import dev.createosemu.internal.platform.computer.InputDevices.Point;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The desktop's mouse, keyboard, clipboard and launcher. The screen is found before the body is
 * read.
 */
final class InputRoutes {
  private static final String BAD_BODY = "invalid_request";

  private InputRoutes() {}

  private record Click(String button, long count, @Nullable Long x, @Nullable Long y) {}

  private record Drag(Point from, Point to) {}

  private record Scroll(String direction, long amount) {}

  private record Typing(String text, long delayMillis) {}

  private record Launch(String application, String uri) {}

  static void addTo(Router<Handler> router) {
    router
        .add("GET " + PREFIX + "cursor", answering(InputRoutes::cursor))
        .add("POST " + PREFIX + "mouse/move", acknowledging(it -> it.input().move(it.point())))
        .add("POST " + PREFIX + "mouse/click", acknowledging(InputRoutes::click))
        .add("POST " + PREFIX + "mouse/scroll", acknowledging(InputRoutes::scroll))
        .add("POST " + PREFIX + "mouse/drag", acknowledging(InputRoutes::drag))
        .add("POST " + PREFIX + "mouse/down", button(Kind.BUTTON_DOWN))
        .add("POST " + PREFIX + "mouse/up", button(Kind.BUTTON_UP))
        .add("POST " + PREFIX + "keyboard/type", acknowledging(InputRoutes::type))
        .add("POST " + PREFIX + "keyboard/press", keys(Kind.PRESS))
        .add("POST " + PREFIX + "keyboard/down", keys(Kind.KEY_DOWN))
        .add("POST " + PREFIX + "keyboard/up", keys(Kind.KEY_UP))
        .add(
            "GET " + PREFIX + "clipboard", answering(it -> Map.of("text", it.screen().clipboard())))
        .add("PUT " + PREFIX + "clipboard", acknowledging(InputRoutes::setClipboard))
        .add("POST " + PREFIX + "open", ComputerCall.checking(unused -> {}, InputRoutes::open))
        .add("POST " + PREFIX + "launch", acknowledging(InputRoutes::launch));
  }

  private static Point cursor(ComputerCall computer) {
    Screen screen = computer.screen();
    return new Point(screen.cursorX(), screen.cursorY());
  }

  private static void click(ComputerCall computer) {
    InputDevices input = computer.input();
    Click click =
        computer.body(
            BAD_BODY,
            body ->
                new Click(
                    body.text("button"),
                    body.integer("count"),
                    body.optionalInteger("x"),
                    body.optionalInteger("y")));
    if ((click.x == null) != (click.y == null)) {
      throw ComputerRefusals.invalid(BAD_BODY);
    }
    input.click(
        click.button,
        click.count,
        click.x == null || click.y == null ? null : new Point(click.x, click.y));
  }

  private static void scroll(ComputerCall computer) {
    InputDevices input = computer.input();
    Scroll scroll =
        computer.body(BAD_BODY, body -> new Scroll(body.text("direction"), body.integer("amount")));
    input.scroll(scroll.direction, scroll.amount);
  }

  private static void drag(ComputerCall computer) {
    InputDevices input = computer.input();
    Drag drag =
        computer.body(
            "invalid_coordinates",
            body ->
                new Drag(
                    body.nested("from").strictly(ComputerCall::point),
                    body.nested("to").strictly(ComputerCall::point)));
    input.drag(drag.from, drag.to);
  }

  private static Handler button(Kind kind) {
    return acknowledging(
        it -> it.input().button(kind, it.body(BAD_BODY, body -> body.text("button"))));
  }

  private static void type(ComputerCall computer) {
    InputDevices input = computer.input();
    Typing typing =
        computer.body(
            "invalid_text", body -> new Typing(body.text("text"), body.integer("delay_in_ms")));
    input.type(typing.text, typing.delayMillis);
  }

  private static Handler keys(Kind kind) {
    return acknowledging(
        it -> it.input().keys(kind, it.body("invalid_keys", body -> body.texts("keys"))));
  }

  private static void setClipboard(ComputerCall computer) {
    computer.input().setClipboard(computer.body("invalid_clipboard", body -> body.text("text")));
  }

  private static Reply open(ComputerCall computer) {
    InputDevices input = computer.input();
    String target = computer.body("invalid_target", body -> body.text("target"));
    return computer.call().later(input.open(target), done -> Reply.EMPTY_OBJECT);
  }

  private static void launch(ComputerCall computer) {
    InputDevices input = computer.input();
    Launch launch =
        computer.body(
            "invalid_application", body -> new Launch(body.text("application"), body.text("uri")));
    input.launch(launch.application, launch.uri);
  }
}
