package dev.createosemu.internal.http.control;

import static dev.createosemu.internal.http.control.ControlCall.doing;

import dev.createosemu.SaveState;
import dev.createosemu.internal.http.api.Router;
import java.util.function.Function;

/** The twins of {@code Emulator}'s methods for saves. */
final class SaveRoutes {
  private SaveRoutes() {}

  static void addTo(Router<Function<ControlCall, Object>> router) {
    router
        .add("GET /_emulator/saves", call -> call.served().saves())
        .add("POST /_emulator/saves", SaveRoutes::save)
        .add("POST /_emulator/saves/{name}/restore", SaveRoutes::restore)
        .add(
            "DELETE /_emulator/saves/{name}",
            doing(call -> call.served().deleteSave(call.parameter("name"))));
  }

  private static SaveState save(ControlCall call) {
    return call.served().save(call.body().fields().allowing("name").required("name").text());
  }

  private static WorldView.Clock restore(ControlCall call) {
    return WorldRoutes.clockOf(call.served().restore(call.parameter("name")));
  }
}
