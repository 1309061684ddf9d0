package dev.createosemu.internal.http.route;

import static dev.createosemu.internal.http.api.Handler.tokensToo;

import dev.createosemu.internal.http.api.Call;
import dev.createosemu.internal.http.api.Handler;
import dev.createosemu.internal.http.api.Reply;
import dev.createosemu.internal.http.api.Router;
import dev.createosemu.internal.platform.basics.RevisionRules;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.sandbox.SandboxChecks;
import dev.createosemu.internal.resources.Meter;

/** Buying more: bandwidth, and disk. */
final class BandwidthRoutes {
  private BandwidthRoutes() {}

  private record Bandwidth(
      String id,
      long quotaBytes,
      long usedBytes,
      long ingressBytes,
      long remainingBytes,
      boolean capped) {
    static Bandwidth of(Sandbox sandbox, long ingressBytes) {
      Meter meter = sandbox.meter();
      return new Bandwidth(
          sandbox.id(),
          meter.quota(),
          meter.totals().egress(),
          ingressBytes,
          meter.remaining(),
          meter.isCapped());
    }
  }

  private record Resized(String id, long diskMib) {}

  static void addTo(Router<Handler> router, RevisionRules rules) {
    router
        .add("GET /v1/sandboxes/{id}/bandwidth", tokensToo(BandwidthRoutes::get))
        .add("POST /v1/sandboxes/{id}/bandwidth/recharge", BandwidthRoutes::recharge);
    if (rules.servesResize()) {
      router.add("POST /v1/sandboxes/{id}/resize", BandwidthRoutes::resize);
    }
  }

  private static Reply get(Call call) {
    Sandbox sandbox = call.sandbox();
    return Reply.ok(Bandwidth.of(sandbox, sandbox.meter().totals().ingress()));
  }

  private static Reply recharge(Call call) {
    Sandbox sandbox = call.sandbox();
    SandboxChecks.requireRunningTo(sandbox, "recharge bandwidth");
    call.platform().edits().recharge(sandbox, call.body().integer("add_bytes"));
    // The service leaves the ingress count out of this reply.
    return Reply.ok(Bandwidth.of(sandbox, 0));
  }

  private static Reply resize(Call call) {
    Sandbox sandbox = call.sandbox();
    SandboxChecks.requireRunningTo(sandbox, "resize");
    call.platform().edits().growDisk(sandbox, call.body().integer("disk_mib"));
    return Reply.ok(new Resized(sandbox.id(), sandbox.diskMib()));
  }
}
