package dev.createosemu.internal.http.route;

import static dev.createosemu.internal.http.api.Handler.tokensToo;

import dev.createosemu.internal.http.api.Call;
import dev.createosemu.internal.http.api.Handler;
import dev.createosemu.internal.http.api.Reply;
import dev.createosemu.internal.http.api.Router;
import dev.createosemu.internal.http.json.JsonBody;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.sandbox.ForkRequest;
import dev.createosemu.internal.platform.sandbox.Sandbox;

/** Pause, resume, fork and destroy. */
final class LifecycleRoutes {
  private LifecycleRoutes() {}

  private record Destroyed(String id, String status) {}

  static void addTo(Router<Handler> router) {
    router
        .add("POST /v1/sandboxes/{id}/pause", tokensToo(LifecycleRoutes::pause))
        .add("POST /v1/sandboxes/{id}/resume", tokensToo(LifecycleRoutes::resume))
        .add("POST /v1/sandboxes/{id}/fork", LifecycleRoutes::fork)
        .add("DELETE /v1/sandboxes/{id}", tokensToo(LifecycleRoutes::destroy));
  }

  private static Reply pause(Call call) {
    Sandbox sandbox = call.sandbox();
    call.platform().lifecycle().pause(sandbox);
    return Reply.accepted(SandboxView.inTransition(sandbox), 2);
  }

  private static Reply resume(Call call) {
    Sandbox sandbox = call.sandbox();
    call.platform().lifecycle().resume(sandbox);
    return Reply.accepted(SandboxView.inTransition(sandbox), 2);
  }

  private static Reply fork(Call call) {
    Sandbox fork =
        call.platform().lifecycle().fork(call.caller(), call.parameter("id"), forkRequest(call));
    return Reply.accepted(SandboxView.justForked(fork, call.sandbox()), 1);
  }

  private static Reply destroy(Call call) {
    Sandbox sandbox = call.sandbox();
    call.platform().lifecycle().destroy(sandbox);
    return Reply.ok(new Destroyed(sandbox.id(), sandbox.status().toString()));
  }

  /** The service takes a body that it cannot read for none at all. */
  private static ForkRequest forkRequest(Call call) {
    try {
      JsonBody body = call.body();
      return new ForkRequest(
          body.flag("start_paused"),
          body.textMap("envs"),
          body.texts("egress"),
          body.texts("ssh_pubkeys"),
          body.optionalFlag("ingress_enabled"),
          body.optionalInteger("bandwidth_quota_bytes") != null);
    } catch (Refusal unreadable) {
      return ForkRequest.PLAIN;
    }
  }
}
