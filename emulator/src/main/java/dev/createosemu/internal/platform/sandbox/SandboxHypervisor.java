package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.guest.os.Hypervisor;
import dev.createosemu.internal.guest.os.Reach;
import dev.createosemu.internal.platform.Refusal;
import dev.createosemu.internal.time.Micros;
import java.util.Set;

/** The platform, as one sandbox's machine meets it. */
final class SandboxHypervisor implements Hypervisor {
  private static final long QUIET_MICROS = Micros.SECOND / 2;
  private static final Set<Integer> CLOSED_HOST_PORTS = Set.of(22, 111, 9090, 9091);

  private final Sandbox sandbox;
  private final Lifecycle lifecycle;
  private long quietUntil;

  SandboxHypervisor(Sandbox sandbox, Lifecycle lifecycle) {
    this.sandbox = sandbox;
    this.lifecycle = lifecycle;
  }

  @Override
  public void request(Request request) {
    long now = sandbox.machine().scheduler().nowMicros();
    if (sandbox.status != Status.RUNNING || now < quietUntil) {
      return;
    }
    try {
      switch (request) {
        case PAUSE -> lifecycle.pause(sandbox);
        case DELETE -> lifecycle.destroy(sandbox);
      }
      quietUntil = now + QUIET_MICROS;
    } catch (Refusal dropped) {
      // The sender is never told.
    }
  }

  @Override
  public String address() {
    return sandbox.ip;
  }

  @Override
  public Reach reach(String host, int port) {
    if (sandbox.placement != null && host.equals(sandbox.placement.host().id())) {
      return CLOSED_HOST_PORTS.contains(port) ? Reach.DROPPED : Reach.REFUSED;
    }
    return lifecycle.cluster().hasAddress(host) ? Reach.DROPPED : sandbox.egress.reach(host, port);
  }
}
