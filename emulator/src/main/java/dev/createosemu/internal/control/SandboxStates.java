package dev.createosemu.internal.control;

import dev.createosemu.SandboxState;
import dev.createosemu.SandboxStatus;
import dev.createosemu.internal.platform.sandbox.Origin;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.sandbox.Status;
import dev.createosemu.internal.resources.Meter;

/** Shows sandboxes to tests. */
final class SandboxStates {
  private SandboxStates() {}

  static SandboxState of(Sandbox sandbox) {
    Origin origin = sandbox.origin();
    Meter meter = sandbox.meter();
    boolean runs = sandbox.hasLiveMachine();
    return new SandboxState(
        sandbox.id(),
        origin.name(),
        sandbox.owner().userId(),
        of(sandbox.status()),
        sandbox.milestones().history().stream()
            .map(change -> new SandboxState.Change(of(change.status()), change.at()))
            .toList(),
        sandbox.isArranged(),
        origin.shape().id(),
        origin.rootfs(),
        sandbox.diskMib(),
        sandbox.labels(),
        runs ? sandbox.machine().cgroup().cpuCores() : 0,
        runs ? sandbox.machine().cgroup().memoryBytes() : 0,
        new SandboxState.Bandwidth(
            meter.quota(), meter.totals().egress(), meter.totals().ingress()),
        origin.envs().keySet().stream().sorted().toList());
  }

  private static SandboxStatus of(Status status) {
    return SandboxStatus.valueOf(status.name());
  }
}
