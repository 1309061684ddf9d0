package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.simulated.os.TcpSocket.Endpoint;
import dev.createosemu.internal.simulated.os.TcpSocket.Holder;
import dev.createosemu.internal.simulated.os.TcpSocket.State;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The TCP sockets of a machine, as {@code ss} lists them. */
public final class SocketTable {
  private static final int FIRST_CLIENT_PORT = 40_000;
  private static final int CLIENT_PORTS = 20_000;
  private static final int FIRST_AGENT_PORT = 1024;
  private static final int AGENT_BACKLOG = 4096;

  private final Kernel kernel;
  private final Map<PipeEnd, Route> connections = new LinkedHashMap<>(0);
  private int clientsSoFar;

  SocketTable(Kernel kernel) {
    this.kernel = kernel;
  }

  private record Route(Endpoint local, Endpoint peer) {}

  /** Returns the listeners by port, the agent's first, and then the connections by age. */
  public List<TcpSocket> list(GuestProcess observer) {
    kernel.hypervisor().noteLookAtProcesses();
    Map<Handle, List<Holder>> holders = holders(observer);
    List<TcpSocket> sockets = new ArrayList<>();
    for (int port = FIRST_AGENT_PORT; port <= SelfSocket.PORT; port++) {
      var agent = new Holder(Task.AGENT, Kernel.INIT_PID, 0, 3 + sockets.size());
      var local = new Endpoint(port == SelfSocket.PORT ? Ports.LOOPBACK : "::", port);
      sockets.add(listening(local, 0, AGENT_BACKLOG, List.of(agent)));
    }
    for (Ports.Listener listener : kernel.ports().listeners()) {
      var local = new Endpoint(listener.address(), listener.port());
      sockets.add(
          listening(
              local, listener.waiting(), Ports.BACKLOG, holders.getOrDefault(listener, List.of())));
    }
    connections.forEach(
        (end, route) ->
            sockets.add(
                new TcpSocket(
                    end.state(),
                    route.local,
                    route.peer,
                    end.unread(),
                    0,
                    holders.getOrDefault(end, List.of()))));
    return sockets;
  }

  int save() {
    return clientsSoFar;
  }

  void restore(int saved) {
    clientsSoFar = saved;
  }

  Endpoint newClient(String address) {
    clientsSoFar = (clientsSoFar + 1) % CLIENT_PORTS;
    return new Endpoint(address, FIRST_CLIENT_PORT + clientsSoFar);
  }

  /** Lists one end of a connection until it is closed. */
  void add(PipeEnd end, Endpoint local, Endpoint peer) {
    connections.put(end, new Route(local, peer));
    end.onClose(() -> connections.remove(end));
  }

  private Map<Handle, List<Holder>> holders(GuestProcess observer) {
    Map<Handle, List<Holder>> holders = new HashMap<>();
    for (GuestProcess process : kernel.processes()) {
      observer.step();
      process
          .fds()
          .forEachAsNumbered(
              (handle, fd) ->
                  holders
                      .computeIfAbsent(handle, unused -> new ArrayList<>())
                      .add(
                          0,
                          new Holder(
                              Task.nameOf(process), process.pid(), process.identity().uid(), fd)));
    }
    return holders;
  }

  private static TcpSocket listening(
      Endpoint local, int waiting, int backlog, List<Holder> holders) {
    var anyPeer = new Endpoint(local.isIpv6() ? "::" : Ports.ANY_ADDRESS, 0);
    return new TcpSocket(State.LISTEN, local, anyPeer, waiting, backlog, holders);
  }
}
