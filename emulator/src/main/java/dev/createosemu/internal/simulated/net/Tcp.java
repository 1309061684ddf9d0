package dev.createosemu.internal.simulated.net;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.Reachability;
import dev.createosemu.internal.simulated.fs.Content;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Kernel;
import dev.createosemu.internal.simulated.os.Ports;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Raw TCP connections from a process, as for {@code /dev/tcp} and {@code nc}. */
public final class Tcp {
  /** How long Linux keeps trying a peer that does not answer. */
  public static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(130);

  private static final Set<String> LOCAL_NAMES = Set.of("localhost", "0.0.0.0", "::1", "[::1]");

  private Tcp() {}

  /** Returns a private descriptor for the connection, or fails with an {@code OsException}. */
  public static int connect(GuestProcess process, String host, int port) {
    return connect(process, host, port, CONNECT_TIMEOUT);
  }

  /** As {@link #connect(GuestProcess, String, int)}, giving up on silence no later than this. */
  public static int connect(GuestProcess process, String host, int port, Duration patience) {
    if (isLocal(process.kernel(), host)) {
      String address = host.toLowerCase(Locale.ROOT).replaceAll("[\\[\\]]", "");
      return process
          .fds()
          .connect(address.equals(Ports.ANY_ADDRESS) ? Ports.LOOPBACK : address, port);
    }
    Kernel peer = peer(process.kernel(), host, port);
    if (peer != null) {
      return process.fds().connect(peer, port);
    }
    return switch (reach(process.kernel(), host, port, host)) {
      case CLOSED -> process.fds().open(Content.EMPTY);
      case REFUSED -> throw Errno.ECONNREFUSED.exception();
      case UNRESOLVED -> {
        process.err().println(host + ": Temporary failure in name resolution");
        throw Errno.EINVAL.exception();
      }
      case DROPPED -> {
        process.sleep(Collections.min(List.of(patience, CONNECT_TIMEOUT)));
        throw Errno.ETIMEDOUT.exception();
      }
      case OPEN -> {
        process
            .err()
            .printGap(
                "createos-emulator: raw TCP to " + host + " is not supported by the emulator");
        throw Errno.ENETUNREACH.exception();
      }
    };
  }

  /** Returns a listener's descriptor. The host must name this machine, or all of its addresses. */
  public static int listen(GuestProcess process, String host, int port) {
    if (!host.equals("::") && !isLocal(process.kernel(), host)) {
      throw Errno.EADDRNOTAVAIL.exception();
    }
    return process.fds().listen(host.equalsIgnoreCase("localhost") ? Ports.LOOPBACK : host, port);
  }

  public static boolean isLocal(Kernel kernel, String host) {
    return LOCAL_NAMES.contains(host.toLowerCase(Locale.ROOT))
        || host.matches("127(\\.\\d{1,3}){3}")
        || host.equals(kernel.hypervisor().address());
  }

  /** Returns the machine on a shared network that answers to a name or an address, or null. */
  public static @Nullable Kernel peer(Kernel kernel, String host, int port) {
    return kernel.cgroup().meter().isCapped() ? null : kernel.peer(host, port);
  }

  /** Decides an outbound connection by the bandwidth cap and then the egress rules. */
  public static Reachability reach(Kernel kernel, String host, int port, String serverName) {
    return kernel.cgroup().meter().isCapped()
        ? Reachability.DROPPED
        : kernel.hypervisor().reach(host, port, serverName);
  }
}
