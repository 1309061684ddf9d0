package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.machine.Hypervisor;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.machine.Reachability;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.catalog.Cluster;
import dev.createosemu.internal.time.Micros;
import dev.createosemu.internal.time.Scheduler;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.eclipse.jetty.server.Request;
import org.jspecify.annotations.Nullable;

/** The platform, as one sandbox's machine meets it. */
final class SandboxHypervisor implements Hypervisor {
  private static final long QUIET_MICROS = Micros.SECOND / 2;
  private static final Set<Integer> CLOSED_HOST_PORTS = Set.of(22, 111, 9090, 9091);

  private final Scheduler scheduler;
  private final Sandbox sandbox;
  private final Lifecycle lifecycle;
  private final Cluster cluster;
  private final Peers peers;

  SandboxHypervisor(
      Scheduler scheduler, Sandbox sandbox, Lifecycle lifecycle, Cluster cluster, Peers peers) {
    this.scheduler = scheduler;
    this.sandbox = sandbox;
    this.lifecycle = lifecycle;
    this.cluster = cluster;
    this.peers = peers;
  }

  @Override
  public void request(Request request) {
    long now = scheduler.nowMicros();
    if (sandbox.status() != Status.RUNNING || now < sandbox.quietUntil) {
      return;
    }
    try {
      switch (request) {
        case PAUSE -> lifecycle.pause(sandbox);
        case DELETE -> lifecycle.destroy(sandbox);
      }
      sandbox.quietUntil = now + QUIET_MICROS;
    } catch (Refusal dropped) {
      // The sender is never told.
    }
  }

  @Override
  public String address() {
    return sandbox.ip;
  }

  @Override
  public Map<String, String> envs() {
    return sandbox.origin().envs();
  }

  @Override
  public List<String> egressRules() {
    return sandbox.egress.rules();
  }

  @Override
  public boolean hasGeneratedName() {
    return SandboxNames.looksGenerated(sandbox.origin().name());
  }

  @Override
  public void changed() {
    sandbox.connections().topic().changed();
  }

  @Override
  public void noteLookAtProcesses() {
    sandbox.jobs().listLost(any -> true);
  }

  @Override
  public void noteClosedPort(int port) {
    sandbox.jobs().listLost(job -> job.couldListenOn(port));
  }

  @Override
  public void lost() {
    lifecycle.lose(sandbox);
  }

  @Override
  public Reachability reach(String host, int port, String serverName) {
    if (sandbox.placement != null && host.equals(sandbox.placement.host().id())) {
      return CLOSED_HOST_PORTS.contains(port) ? Reachability.DROPPED : Reachability.REFUSED;
    }
    if (host.toLowerCase(Locale.ROOT).replaceFirst("\\.$", "").endsWith(Peers.DOMAIN)) {
      return peers.resolve(sandbox, host).isPresent()
          ? Reachability.DROPPED
          : Reachability.UNRESOLVED;
    }
    return cluster.hasAddress(host)
        ? Reachability.DROPPED
        : sandbox.egress.reach(host, port, serverName);
  }

  @Override
  public @Nullable Machine peer(String host, int port) {
    boolean isAgentPort = port >= 1024 && port <= 1028;
    if (isAgentPort || sandbox.status() != Status.RUNNING) {
      return null;
    }
    return peers
        .resolve(sandbox, host)
        .filter(peer -> egressAllows(peer, port))
        .map(Sandbox::machine)
        .orElse(null);
  }

  /** Under a restricting list, a peer on the same host is out of reach even if a rule names it. */
  private boolean egressAllows(Sandbox peer, int port) {
    return !sandbox.egress.restricts()
        || (!peer.subnet().equals(sandbox.subnet())
            && sandbox.egress.reach(peer.ip, port) == Reachability.OPEN);
  }
}
