package dev.createosemu.internal.http.route;

import static dev.createosemu.internal.http.api.Handler.tokensToo;

import dev.createosemu.internal.http.api.Call;
import dev.createosemu.internal.http.api.Handler;
import dev.createosemu.internal.http.api.Reply;
import dev.createosemu.internal.http.api.Router;
import dev.createosemu.internal.platform.egress.EgressPresets;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import java.util.List;
import java.util.Map;

/** A sandbox's egress rules, and the presets. */
final class EgressRoutes {
  private EgressRoutes() {}

  private record Rules(String id, List<String> egress) {}

  private record Presets(String version, Map<String, List<String>> presets) {}

  static void addTo(Router<Handler> router) {
    router
        .add("GET /v1/sandboxes/{id}/egress", call -> show(call.sandbox()))
        .add("PUT /v1/sandboxes/{id}/egress", EgressRoutes::replace)
        .add("GET /v1/egress/presets", tokensToo(EgressRoutes::presets));
  }

  private static Reply replace(Call call) {
    Sandbox sandbox = call.sandbox();
    call.platform()
        .edits()
        .replaceEgress(sandbox, call.platform().presets().normalize(call.body().texts("egress")));
    return show(sandbox);
  }

  private static Reply presets(Call call) {
    return Reply.ok(new Presets(EgressPresets.VERSION, call.platform().presets().all()));
  }

  private static Reply show(Sandbox sandbox) {
    return Reply.ok(new Rules(sandbox.id(), sandbox.egress().rules()));
  }
}
