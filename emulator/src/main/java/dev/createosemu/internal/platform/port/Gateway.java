package dev.createosemu.internal.platform.port;

import dev.createosemu.internal.guest.fs.BudgetExceededException;
import dev.createosemu.internal.guest.fs.OsException;
import dev.createosemu.internal.guest.os.Connection;
import dev.createosemu.internal.guest.os.Ports;
import dev.createosemu.internal.platform.Refusal;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.time.WorldClock;

/** Opens shells and tunnels for a sandbox's owner. */
public record Gateway(WorldClock clock) {
  public static void requireShellPossible(Sandbox sandbox) {
    sandbox.requireRunningFor("opening a shell", "shell requires");
  }

  public Channel openShell(Sandbox sandbox) {
    requireShellPossible(sandbox);
    try {
      return new Channel(clock, sandbox, new ShellEndpoint(sandbox));
    } catch (OsException | BudgetExceededException e) {
      throw Refusal.Kind.UPSTREAM.because("upstream error");
    }
  }

  /** Succeeds even if nothing listens; the channel then ends at once. */
  public Channel openTunnel(Sandbox sandbox, int port) {
    if (Ports.isAgentPort(port) || !sandbox.hasLiveMachine()) {
      throw Refusal.Kind.UPSTREAM.because("upstream error");
    }
    sandbox.idleTimer().touch();
    Connection connection =
        isVncPort(port) ? null : sandbox.machine().ports().connectFromOutside(port);
    return new Channel(clock, sandbox, new SocketEndpoint(connection, () -> {}));
  }

  static boolean isVncPort(int port) {
    return port >= 5900 && port <= 5907;
  }
}
