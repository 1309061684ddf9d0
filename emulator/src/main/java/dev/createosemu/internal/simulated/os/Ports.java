package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.Agent;
import dev.createosemu.internal.machine.Endpoint;
import dev.createosemu.internal.machine.Errno;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A machine's listening TCP ports. */
public final class Ports {
  public static final String ANY_ADDRESS = "0.0.0.0";
  public static final String LOOPBACK = "127.0.0.1";

  private static final int FIRST_EPHEMERAL = 32_768;
  static final int BACKLOG = 1024;

  private final Kernel kernel;
  private final Map<Integer, Listener> listeners = new TreeMap<>();

  Ports(Kernel kernel) {
    this.kernel = kernel;
  }

  public List<Integer> listeningOnLoopback() {
    return listeners.values().stream()
        .filter(each -> each.answersAt(LOOPBACK))
        .map(Listener::port)
        .toList();
  }

  /** Connects as the agent does for a tunnel or a public URL. Null if nothing listens. */
  public @Nullable Endpoint connectFromOutside(int port) {
    return connect(LOOPBACK, port, null);
  }

  /** Returns the client's side of a new connection, or null if nothing listens there. */
  @Nullable Connection connect(String address, int port, @Nullable ProcessTree client) {
    if (client != null) {
      client.pollingLoop().notePort(port);
    }
    Listener listener = listeners.get(port);
    Kernel other = client == null ? kernel : client.kernel();
    if (listener == null || listener.backlog.size() >= BACKLOG || !listener.answersAt(address)) {
      kernel.hypervisor().noteClosedPort(port);
      return null;
    }
    if (!listener.server.equals(client)) {
      listener.server.refreshBudget();
    }
    kernel.poke();
    Pipe toServer = Pipe.between(other, kernel);
    Pipe toClient = Pipe.between(kernel, other);
    var serverEnd = new PipeEnd(toServer, toClient);
    listener.backlog.add(serverEnd);
    var connection = new Connection(toServer, toClient);
    register(listener, address, serverEnd, other, connection.end());
    return connection;
  }

  public Set<Integer> openedBy(ProcessTree server) {
    return listeners.values().stream()
        .filter(listener -> listener.server.equals(server))
        .map(Listener::port)
        .collect(Collectors.toUnmodifiableSet());
  }

  Collection<Listener> listeners() {
    return listeners.values();
  }

  Listener listen(String address, int requestedPort, ProcessTree server) {
    int port = requestedPort == 0 ? FIRST_EPHEMERAL : requestedPort;
    while (requestedPort == 0 && listeners.containsKey(port)) {
      port++;
    }
    if (listeners.containsKey(port) || Agent.holdsPort(port)) {
      throw Errno.EADDRINUSE.exception();
    }
    var listener = new Listener(address, port, server);
    listeners.put(port, listener);
    return listener;
  }

  private void register(
      Listener listener, String target, PipeEnd serverEnd, Kernel client, PipeEnd clientEnd) {
    String loopback = listener.answersAt(LOOPBACK) ? LOOPBACK : "::1";
    var to = new TcpSocket.Endpoint(target.equals("localhost") ? loopback : target, listener.port);
    TcpSocket.Endpoint from =
        client
            .sockets()
            .newClient(client.equals(kernel) ? to.address() : client.hypervisor().address());
    client.sockets().add(clientEnd, from, to);
    boolean maps = listener.address.equals("::");
    kernel.sockets().add(serverEnd, maps ? to.mapped() : to, maps ? from.mapped() : from);
  }

  final class Listener extends Handle {
    private final int port;
    private final String address;
    private final ProcessTree server;
    private final Queue<PipeEnd> backlog = new ArrayDeque<>();

    private Listener(String address, int port, ProcessTree server) {
      this.address = address;
      this.port = port;
      this.server = server;
    }

    int port() {
      return port;
    }

    String address() {
      return address;
    }

    /** {@code localhost} names both loopbacks, and a client tries each. */
    private boolean answersAt(String target) {
      if (target.equals("localhost")) {
        return answersAt(LOOPBACK) || answersAt("::1");
      }
      return address.equals(target)
          || address.equals("::")
          || (address.equals(ANY_ADDRESS) && !target.contains(":"));
    }

    int waiting() {
      return backlog.size();
    }

    PipeEnd accept() {
      return backlog.remove();
    }

    @Override
    boolean isReadable() {
      return !backlog.isEmpty();
    }

    @Override
    void closed() {
      listeners.remove(port);
      backlog.forEach(PipeEnd::closed);
      backlog.clear();
    }
  }
}
