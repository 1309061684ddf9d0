package dev.createosemu.internal.http.bearer;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.createosemu.internal.platform.disk.Attachment;
import dev.createosemu.internal.platform.sandbox.Lifetime;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.sandbox.Status;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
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

  record VolumeAttachment(
      String volumeId,
      String mountPath,
      @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable String subpath,
      boolean readOnly,
      String state) {
    static VolumeAttachment of(Attachment attachment, String sandboxState) {
      String subpath = attachment.subPath().isEmpty() ? null : "/" + attachment.subPath();
      String state =
          switch (attachment.status()) {
            case PENDING -> "mounting";
            case MOUNTED -> "mounted";
            case FAILED -> "failed";
            case DETACHED -> "released";
          };
      return new VolumeAttachment(
          attachment.disk().id(),
          attachment.mountPath(),
          subpath,
          false,
          Map.of("paused", "paused", "destroyed", "released").getOrDefault(sandboxState, state));
    }
  }

  static BearerSandbox of(Sandbox sandbox, List<Attachment> disks) {
    String state = stateOf(sandbox.status());
    Map<String, Object> metadata = new HashMap<>(sandbox.labels());
    if (!disks.isEmpty()) {
      metadata.put(
          "volume_attachments",
          disks.stream().map(disk -> VolumeAttachment.of(disk, state)).toList());
    }
    Lifetime lifetime = sandbox.origin().lifetime();
    Duration timeout = lifetime == null ? sandbox.idleTimer().limit() : lifetime.span();
    Instant deadline = lifetime == null ? sandbox.idleTimer().deadline() : sandbox.expiresAt();
    String action = lifetime == null ? "hibernate" : "destroy";
    var shape = sandbox.origin().shape();
    return new BearerSandbox(
        sandbox.id(),
        state,
        new Config(shape.vcpus(), shape.memoryMib(), sandbox.diskMib()),
        sandbox.origin().rootfs(),
        metadata,
        sandbox.milestones().runningAt(),
        timeout == null ? null : timeout.toMillis(),
        deadline,
        deadline,
        timeout == null ? null : action,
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
