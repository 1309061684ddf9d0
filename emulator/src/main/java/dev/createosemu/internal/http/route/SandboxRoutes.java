package dev.createosemu.internal.http.route;

import static dev.createosemu.internal.http.api.Handler.tokensToo;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import dev.createosemu.internal.http.api.Call;
import dev.createosemu.internal.http.api.Handler;
import dev.createosemu.internal.http.api.Page;
import dev.createosemu.internal.http.api.Reply;
import dev.createosemu.internal.http.api.Router;
import dev.createosemu.internal.http.json.JsonBody;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.sandbox.MapRules;
import dev.createosemu.internal.platform.sandbox.Origin;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.sandbox.SandboxPatch;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Creating, reading and changing sandboxes. */
final class SandboxRoutes {
  private SandboxRoutes() {}

  private record Created(
      String id,
      String name,
      String status,
      String ip,
      String shape,
      String rootfs,
      int vcpu,
      int memMib,
      long diskMib,
      double spawnMs,
      long bandwidthQuotaBytes,
      @JsonInclude(Include.NON_EMPTY) Map<String, String> labels,
      @JsonInclude(Include.NON_EMPTY) List<String> egress,
      @Nullable String snapshotId,
      @Nullable Instant expiresAt,
      @Nullable Boolean sigtermBeforeExpiry,
      @Nullable String ingressUrlTemplate) {}

  static void addTo(Router<Handler> router) {
    router
        .add("GET /v1/sandboxes/by-ip/{ip}", SandboxRoutes::getByIp)
        .add("GET /v1/sandboxes/{id}", tokensToo(SandboxRoutes::get))
        .add("GET /v1/sandboxes", SandboxRoutes::list)
        .add("POST /v1/sandboxes", SandboxRoutes::create)
        .add("PATCH /v1/sandboxes/{id}", SandboxRoutes::patch)
        .add("POST /v1/sandboxes/{id}/ssh-pubkeys", SandboxRoutes::addSshKeys);
  }

  private static Reply create(Call call) {
    return call.later(
        call.platform().creation().create(call.account(), CreateBody.read(call.body())),
        sandbox -> created(call, call.about(sandbox)));
  }

  private static Reply created(Call call, Sandbox sandbox) {
    Origin origin = sandbox.origin();
    return Reply.ok(
        new Created(
            sandbox.id(),
            origin.name(),
            sandbox.status().toString(),
            sandbox.ip(),
            origin.shape().id(),
            origin.rootfs(),
            origin.shape().vcpus(),
            origin.shape().memoryMib(),
            sandbox.diskMib(),
            sandbox.spawnMillis(),
            sandbox.meter().quota(),
            sandbox.labels(),
            sandbox.egress().rules(),
            origin.snapshotId(),
            sandbox.expiresAt(),
            SandboxView.sigtermBeforeExpiry(sandbox),
            SandboxView.ingressTemplate(call, sandbox)));
  }

  private static Reply get(Call call) {
    Sandbox sandbox = call.sandbox();
    return call.polled(
        call.platform().lifecycle().poll(sandbox), () -> Reply.ok(SandboxView.of(call, sandbox)));
  }

  private static Reply getByIp(Call call) {
    Sandbox sandbox = call.platform().sandboxes().getByIp(call.account(), call.parameter("ip"));
    return Reply.ok(SandboxView.of(call, sandbox));
  }

  private static Reply list(Call call) {
    String status = call.query().get("status");
    Map<String, String> labels = labelFilter(call.query().get("labels"));
    List<Sandbox> matches = call.platform().sandboxes().of(call.account()).newestFirst();
    if (!status.isEmpty() || !labels.isEmpty()) {
      matches =
          matches.stream()
              .filter(sandbox -> status.isEmpty() || status.equals(sandbox.status().toString()))
              .filter(sandbox -> sandbox.labels().entrySet().containsAll(labels.entrySet()))
              .toList();
    }
    return Reply.ok(Page.of(matches, call.query(), sandbox -> SandboxView.of(call, sandbox)));
  }

  private static Map<String, String> labelFilter(String json) {
    if (json.isEmpty()) {
      return Map.of();
    }
    Refusal bad = Refusal.invalid("labels must be a JSON object of string values");
    Map<String, String> labels = JsonBody.parse(json, bad).asTextMap();
    MapRules.requireValidLabels(labels);
    return labels;
  }

  private static Reply patch(Call call) {
    Sandbox sandbox = call.sandbox();
    JsonBody body = call.body();
    call.platform()
        .edits()
        .apply(
            sandbox,
            new SandboxPatch(
                body.optionalFlag("ingress_enabled"),
                body.optionalInteger("auto_pause_after_seconds"),
                body.flag("disable_auto_pause"),
                body.textMap("labels")));
    return Reply.ok(SandboxView.of(call, sandbox));
  }

  private static Reply addSshKeys(Call call) {
    Sandbox sandbox = call.sandbox();
    call.platform().edits().addSshKeys(sandbox, call.body().texts("keys"));
    return Reply.ok(Map.of("count", sandbox.sshKeys().size()));
  }
}
