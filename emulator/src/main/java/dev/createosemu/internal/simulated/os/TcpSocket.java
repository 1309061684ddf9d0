package dev.createosemu.internal.simulated.os;

import java.util.List;

/**
 * A listener, or one end of a connection, at one instant.
 *
 * @param peer for a listener, its own wildcard address and port 0
 * @param waiting unread bytes, or for a listener the connections that it has yet to accept
 * @param backlog how many connections may wait for a listener
 */
public record TcpSocket(
    State state, Endpoint local, Endpoint peer, long waiting, int backlog, List<Holder> holders) {
  /** The states that last. A connection opens and closes in no time. */
  public enum State {
    LISTEN,
    ESTABLISHED,
    /** The peer has stopped sending. */
    CLOSE_WAIT,
    /** This end has stopped sending. */
    FIN_WAIT_2
  }

  /** An address and a port. A listener on {@code ::} takes both IPv4 and IPv6. */
  public record Endpoint(String address, int port) {
    public boolean isIpv6() {
      return address.contains(":");
    }

    /** Returns it as an IPv6 socket sees it. */
    Endpoint mapped() {
      return isIpv6() ? this : new Endpoint("::ffff:" + address, port);
    }
  }

  /** A process that has the socket open. */
  public record Holder(String name, int pid, int uid, int fd) {}
}
