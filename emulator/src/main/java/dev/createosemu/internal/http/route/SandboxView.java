package dev.createosemu.internal.http.route;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import dev.createosemu.internal.http.api.Call;
import dev.createosemu.internal.http.ingress.PublicUrl;
import dev.createosemu.internal.platform.sandbox.Milestones;
import dev.createosemu.internal.platform.sandbox.Origin;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A sandbox as get, list, patch and the lifecycle routes show it. */
record SandboxView(
    String id,
    String name,
    String status,
    @Nullable String ip,
    String shape,
    String rootfs,
    int vcpu,
    int memMib,
    long diskMib,
    String region,
    String createdBy,
    String forkedFrom,
    boolean ingressEnabled,
    @Nullable String ingressUrlTemplate,
    Instant createdAt,
    @Nullable Instant runningAt,
    @Nullable Instant pausedAt,
    @Nullable Instant lastResumedAt,
    @Nullable Instant destroyedAt,
    @Nullable Double spawnMs,
    @JsonInclude(Include.NON_EMPTY) Map<String, String> labels,
    @JsonInclude(Include.NON_EMPTY) List<String> egress,
    @JsonInclude(Include.NON_EMPTY) List<String> sshPubkeys,
    @JsonInclude(Include.NON_EMPTY) List<String> envs,
    @Nullable Long autoPauseAfterSeconds,
    @Nullable Instant expiresAt,
    @Nullable Boolean sigtermBeforeExpiry,
    @Nullable Long bandwidthIngressBytes,
    @Nullable String snapshotId) {

  static SandboxView of(Call call, Sandbox sandbox) {
    return of(sandbox, sandbox, sandbox.ip(), ingressTemplate(call, sandbox));
  }

  /** The reply to pause and resume never has the ingress URL. */
  static SandboxView inTransition(Sandbox sandbox) {
    return of(sandbox, sandbox, sandbox.ip(), null);
  }

  /** The reply to fork has no address either, and echoes values that only the source has. */
  static SandboxView justForked(Sandbox fork, Sandbox source) {
    return of(fork, source, null, null);
  }

  static @Nullable String ingressTemplate(Call call, Sandbox sandbox) {
    return PublicUrl.template(sandbox, call.exchange(), call.platform().context());
  }

  /** False is left out. */
  static @Nullable Boolean sigtermBeforeExpiry(Sandbox sandbox) {
    return sandbox.wantsSigtermBeforeExpiry() ? true : null;
  }

  private static SandboxView of(
      Sandbox sandbox, Sandbox echoed, @Nullable String ip, @Nullable String ingressTemplate) {
    Origin origin = sandbox.origin();
    Milestones times = sandbox.milestones();
    Duration autoPause = echoed.idleTimer().limit();
    long ingressBytes = sandbox.meter().totals().ingress();
    return new SandboxView(
        sandbox.id(),
        origin.name(),
        sandbox.status().toString(),
        ip,
        origin.shape().id(),
        origin.rootfs(),
        origin.shape().vcpus(),
        origin.shape().memoryMib(),
        sandbox.diskMib(),
        origin.region(),
        sandbox.owner().userId(),
        Objects.requireNonNullElse(origin.forkedFrom(), ""),
        sandbox.ingressEnabled(),
        ingressTemplate,
        times.createdAt(),
        times.runningAt(),
        times.pausedAt(),
        times.lastResumedAt(),
        times.destroyedAt(),
        echoed.spawnMillis() == 0 ? null : echoed.spawnMillis(),
        sandbox.labels(),
        sandbox.egress().rules(),
        sandbox.sshKeys(),
        envNames(sandbox),
        autoPause == null ? null : autoPause.toSeconds(),
        sandbox.expiresAt(),
        sigtermBeforeExpiry(sandbox),
        ingressBytes == 0 ? null : ingressBytes,
        echoed.origin().snapshotId());
  }

  /** The service's order is not fixed, so here it differs from one sandbox to the next. */
  private static List<String> envNames(Sandbox sandbox) {
    List<String> names = new ArrayList<>(sandbox.origin().envs().keySet());
    Collections.rotate(names, sandbox.id().hashCode());
    return names;
  }
}
