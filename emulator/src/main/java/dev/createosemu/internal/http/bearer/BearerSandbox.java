package dev.createosemu.internal.http.bearer;

import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.sandbox.Status;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A sandbox as the dialect shows it. */
record BearerSandbox(
    String id,
    String status,
    Config config,
    String template,
    Map<String, ?> metadata,
    @Nullable Instant startedAt,
    @Nullable Long timeoutMs,
    @Nullable Instant timeoutAt,
    @Nullable Instant expiresAt,
    @Nullable String timeoutAction,
    Instant createdAt,
    @Nullable String snapshotId) {

  static final Set<String> STATES = Set.of("creating", "running", "paused", "destroyed", "error");

  /** What a mask may name. The last two have no counterpart here, so they are always absent. */
  static final Set<String> FIELDS =
      Set.of(
          "id",
          "status",
          "config",
          "template",
          "metadata",
          "started_at",
          "timeout_ms",
          "timeout_at",
          "expires_at",
          "timeout_action",
          "created_at",
          "snapshot_id",
          "cwd",
          "traffic_access_token");

  record Config(int vcpus, int memoryMb, long diskMb) {}

  static BearerSandbox of(Sandbox sandbox) {
    String state = stateOf(sandbox.status());
    Duration timeout = sandbox.idleTimer().limit();
    var shape = sandbox.origin().shape();
    return new BearerSandbox(
        sandbox.id(),
        state,
        new Config(shape.vcpus(), shape.memoryMib(), sandbox.diskMib()),
        sandbox.origin().rootfs(),
        sandbox.labels(),
        sandbox.milestones().runningAt(),
        timeout == null ? null : timeout.toMillis(),
        sandbox.idleTimer().deadline(),
        sandbox.idleTimer().deadline(),
        timeout == null ? null : "hibernate",
        sandbox.milestones().createdAt(),
        state.equals("paused") ? "snap_" + sandbox.ulid() : null);
  }

  private static String stateOf(Status status) {
    return switch (status) {
      case CREATING, FORKING -> "creating";
      case RUNNING, PAUSING -> "running";
      case PAUSED, RESUMING -> "paused";
      case DESTROYING, DESTROYED -> "destroyed";
      case ERROR, FAILED -> "error";
    };
  }
}
