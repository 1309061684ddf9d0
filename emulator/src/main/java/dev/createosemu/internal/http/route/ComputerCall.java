package dev.createosemu.internal.http.route;

import static dev.createosemu.internal.http.api.Handler.tokensToo;

import dev.createosemu.internal.desktop.Screen;
import dev.createosemu.internal.http.api.Call;
import dev.createosemu.internal.http.api.Handler;
import dev.createosemu.internal.http.api.Reply;
import dev.createosemu.internal.http.json.JsonBody;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.computer.ComputerRefusals;
import dev.createosemu.internal.platform.computer.Desktops;
import dev.createosemu.internal.platform.computer.InputDevices;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.sandbox.Status;
import java.util.function.Consumer;
import java.util.function.Function;

/** A request to a computer route that has passed the checks which they all share. */
record ComputerCall(Call call, Sandbox sandbox, Desktops desktops) {
  static final String PREFIX = "/v1/sandboxes/{id}/computer/";

  static Handler answering(Function<ComputerCall, Object> route) {
    return checking(unused -> {}, computer -> Reply.ok(route.apply(computer)));
  }

  static Handler acknowledging(Consumer<ComputerCall> route) {
    return checking(
        unused -> {},
        computer -> {
          route.accept(computer);
          return Reply.EMPTY_OBJECT;
        });
  }

  /** The route's own check comes before the request counts as activity. */
  static Handler checking(Consumer<ComputerCall> earlyCheck, Function<ComputerCall, Reply> route) {
    return tokensToo(
        call -> {
          var computer = new ComputerCall(call, call.sandbox(), call.platform().desktops());
          computer.requireOperation();
          earlyCheck.accept(computer);
          computer.reachAgent();
          return route.apply(computer);
        });
  }

  /** Returns the screen that the path names, or else the query. */
  Screen screen() {
    String name =
        call.hasParameter("screen") ? call.parameter("screen") : call.query().get("screen_id");
    return desktops.screen(sandbox, name.isEmpty() ? "screen-0" : name);
  }

  InputDevices input() {
    return desktops.inputDevicesOf(sandbox, screen());
  }

  /** Reads a body that has no unknown field, or refuses with the code. */
  <T> T body(String code, Function<JsonBody, T> reader) {
    return call.body(ComputerRefusals.invalid(code)).strictly(reader);
  }

  InputDevices.Point point() {
    return body("invalid_coordinates", ComputerCall::point);
  }

  static InputDevices.Point point(JsonBody body) {
    return new InputDevices.Point(body.integer("x"), body.integer("y"));
  }

  Size size(String code) {
    return body(code, body -> new Size(body.integer("width"), body.integer("height")));
  }

  Refusal busy(String what) {
    call.exchange().setHeader("Retry-After", "1");
    return Refusal.Kind.TOO_MANY.because(what + " capacity busy");
  }

  private void requireOperation() {
    if (sandbox.status() != Status.RUNNING) {
      throw Refusal.conflict(
          "sandbox is " + sandbox.status() + "; computer API requires a running sandbox");
    }
    requireParameter("window", "\\d{1,20}");
    requireParameter("screen", "screen-\\d{1,20}");
  }

  private void reachAgent() {
    sandbox.idleTimer().touch();
    if (desktops.isAgentBusy(sandbox)) {
      throw busy("computer");
    }
    requireParameter("screen", "screen-\\d{1,2}");
  }

  private void requireParameter(String name, String form) {
    if (call.hasParameter(name) && !call.parameter(name).matches(form) && !isCurrentWindow()) {
      throw ComputerRefusals.noSuchOperation();
    }
  }

  private boolean isCurrentWindow() {
    return call.exchange().path().matches(".*/current/*") && call.hasParameter("window");
  }

  record Size(long width, long height) {}
}
