package dev.createosemu.internal.platform.port;

import dev.createosemu.internal.machine.Agent;
import dev.createosemu.internal.machine.BudgetExceededException;
import dev.createosemu.internal.machine.Endpoint;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.sandbox.Connections;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.sandbox.SandboxChecks;
import dev.createosemu.internal.time.Pending;
import java.util.Optional;

/** Opens shells and tunnels for a sandbox's owner. */
public record Gateway(WorldContext context) {
  public static void requireShellPossible(Sandbox sandbox) {
    SandboxChecks.requireRunningFor(sandbox, "opening a shell", "shell requires");
  }

  public Pending<Channel> openShell(Sandbox sandbox) {
    requireShellPossible(sandbox);
    return channelTo(sandbox, ShellEndpoint.open(context.scheduler(), sandbox).map(Optional::of));
  }

  /** Succeeds even if nothing listens; the channel then ends at once. */
  public Pending<Channel> openTunnel(Sandbox sandbox, int port) {
    if (Agent.holdsPort(port) || !sandbox.hasLiveMachine()) {
      throw upstreamError();
    }
    sandbox.idleTimer().touch();
    return channelTo(
        sandbox, isVncPort(port) ? Pending.of(Optional::empty) : sandbox.machine().connect(port));
  }

  static boolean isVncPort(int port) {
    return port >= 5900 && port <= 5907;
  }

  private Pending<Channel> channelTo(Sandbox sandbox, Pending<Optional<Endpoint>> endpoint) {
    Connections connections = sandbox.connections();
    return endpoint.handle(
        opened -> {
          try {
            return new Channel(context.clock(), sandbox, connections, opened.get(), () -> {});
          } catch (OsException | BudgetExceededException e) {
            throw upstreamError();
          }
        });
  }

  private static Refusal upstreamError() {
    return Refusal.Kind.UPSTREAM.because("upstream error");
  }
}
