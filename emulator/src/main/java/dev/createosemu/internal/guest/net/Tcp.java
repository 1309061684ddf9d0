package dev.createosemu.internal.guest.net;

import dev.createosemu.internal.guest.fs.Content;
import dev.createosemu.internal.guest.fs.Errno;
import dev.createosemu.internal.guest.os.GuestProcess;
import dev.createosemu.internal.guest.os.Machine;
import dev.createosemu.internal.guest.os.Ports;
import dev.createosemu.internal.guest.os.Reach;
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
    if (isLocal(process.machine(), host)) {
      String address = host.toLowerCase(Locale.ROOT).replaceAll("[\\[\\]]", "");
      return process
          .fds()
          .connect(address.equals(Ports.ANY_ADDRESS) ? Ports.LOOPBACK : address, port);
    }
    Machine peer = peer(process.machine(), host, port);
    if (peer != null) {
      return process.fds().connect(peer, port);
    }
    return switch (reach(process.machine(), host, port, host)) {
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
    if (!host.equals("::") && !isLocal(process.machine(), host)) {
      throw Errno.EADDRNOTAVAIL.exception();
    }
    return process.fds().listen(host.equalsIgnoreCase("localhost") ? Ports.LOOPBACK : host, port);
  }

  public static boolean isLocal(Machine machine, String host) {
    return LOCAL_NAMES.contains(host.toLowerCase(Locale.ROOT))
        || host.matches("127(\\.\\d{1,3}){3}")
        || host.equals(machine.hypervisor().address());
  }

  /** Returns the machine on a shared network that answers to a name or an address, or null. */
  public static @Nullable Machine peer(Machine machine, String host, int port) {
    return machine.cgroup().meter().isCapped() ? null : machine.hypervisor().peer(host, port);
  }

  /** Decides an outbound connection by the bandwidth cap and then the egress rules. */
  public static Reach reach(Machine machine, String host, int port, String serverName) {
    return machine.cgroup().meter().isCapped()
        ? Reach.DROPPED
        : machine.hypervisor().reach(host, port, serverName);
  }
}
