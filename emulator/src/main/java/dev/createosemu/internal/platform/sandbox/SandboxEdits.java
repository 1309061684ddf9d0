package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.catalog.DiskSizes;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.egress.EgressPolicy;
import dev.createosemu.internal.resources.Footprint;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The rules for changing what a sandbox has, short of its status. */
public record SandboxEdits(WorldContext context) {
  private static final long LARGEST_RECHARGE = 100L << 30;

  /** Changes all that the patch names, or nothing. */
  public void apply(Sandbox sandbox, SandboxPatch patch) {
    Long autoPause = patch.disableAutoPause() ? null : patch.autoPauseSeconds();
    IdleTimer.requireValid(autoPause);
    Map<String, String> merged = new LinkedHashMap<>(sandbox.labels);
    merged.putAll(patch.labels());
    MapRules.requireValidLabels(merged, Refusal.Kind.INVALID::about);
    SandboxChecks.requireNoCapture(
        sandbox, "sandbox state changed or snapshot capture in progress; retry");
    context.live().requireRoom(Footprint.of(merged) - Footprint.of(sandbox.labels));
    sandbox.labels = Map.copyOf(merged);
    sandbox.recount();
    sandbox.ingressEnabled =
        Objects.requireNonNullElse(patch.ingressEnabled(), sandbox.ingressEnabled);
    if (patch.disableAutoPause() || autoPause != null) {
      sandbox.idleTimer().setLimit(autoPause);
    }
  }

  public void addSshKeys(Sandbox sandbox, List<String> entries) {
    List<String> merged = SshKeys.merge(sandbox.sshKeys, entries);
    context.live().requireRoom(Footprint.of(merged) - Footprint.of(sandbox.sshKeys));
    sandbox.sshKeys = merged;
    sandbox.recount();
  }

  public void recharge(Sandbox sandbox, long bytes) {
    Refusal.require(bytes > 0, "add_bytes must be > 0");
    if (bytes > LARGEST_RECHARGE) {
      throw Refusal.invalid(
          "add_bytes exceeds the 100 GiB per-call cap; split into multiple recharge calls");
    }
    sandbox.owner().requireCredit();
    sandbox.addQuota(bytes);
  }

  public void growDisk(Sandbox sandbox, long mib) {
    DiskSizes.requireAllowed(mib);
    if (mib <= sandbox.diskMib) {
      throw Refusal.invalid(
          "invalid request: disk_mib "
              + mib
              + " must be larger than the current size "
              + sandbox.diskMib);
    }
    sandbox.diskMib = mib;
    sandbox.machine().resizeDisk(mib << 20);
  }

  /**
   * Replaces the rules. A paused sandbox stores them unchecked, and then cannot resume on bad ones.
   */
  public void replaceEgress(Sandbox sandbox, List<String> rules) {
    var policy = new EgressPolicy(rules);
    Status status = sandbox.status();
    if (status != Status.PAUSED) {
      if (!sandbox.onHost) {
        throw Refusal.hostUnavailable();
      }
      if (status != Status.RUNNING && status != Status.PAUSING) {
        throw Sandboxes.notFound();
      }
      if (policy.hasBadPort()) {
        throw Refusal.internalError();
      }
    }
    context.live().requireRoom(Footprint.of(rules) - Footprint.of(sandbox.egress.rules()));
    sandbox.egress = policy;
    sandbox.recount();
    if (sandbox.hasLiveMachine()) {
      sandbox.machine().wake();
    }
  }
}
