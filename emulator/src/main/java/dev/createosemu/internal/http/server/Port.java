package dev.createosemu.internal.http.server;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.util.IO;
import org.jspecify.annotations.Nullable;

/** A listening socket of the shared server, and the connections that came through it. */
public final class Port implements AutoCloseable {
  private static final int ACCEPT_QUEUE = 1024;
  private static final long BACK_OFF_NANOS = 100_000_000;

  private final Set<EndPoint> connections = ConcurrentHashMap.newKeySet();
  private final ServerSocketChannel socket;
  private final int number;
  private final @Nullable TlsConnections tls;
  private final Responder responder;
  private final CompletableFuture<Void> stoppedAccepting = new CompletableFuture<>();

  private Port(ServerSocketChannel socket, @Nullable TlsConnections tls, Responder responder) {
    this.tls = tls;
    this.socket = socket;
    this.number = socket.socket().getLocalPort();
    this.responder = responder;
  }

  static Port open(
      SharedConnector connector,
      InetSocketAddress address,
      @Nullable TlsConnections tls,
      Responder responder)
      throws IOException {
    ServerSocketChannel socket = ServerSocketChannel.open();
    try {
      socket.bind(address, ACCEPT_QUEUE);
    } catch (IOException e) {
      socket.close();
      throw e;
    }
    var port = new Port(socket, tls, responder);
    connector.getExecutor().execute(() -> port.acceptUntilClosed(connector));
    return port;
  }

  public int number() {
    return number;
  }

  /** Closes every connection, and returns once the port is free. */
  @Override
  public void close() {
    IO.close(socket);
    // The system holds on to the socket for as long as a thread is blocked on it.
    stoppedAccepting.join();
    connections.forEach(EndPoint::close);
  }

  boolean isSecure() {
    return tls != null;
  }

  Connection newConnection(SharedConnector connector, EndPoint endPoint) {
    return tls == null
        ? connector.getDefaultConnectionFactory().newConnection(connector, endPoint)
        : tls.newConnection(connector, endPoint);
  }

  Responder responder() {
    return responder;
  }

  void opened(EndPoint connection) {
    connections.add(connection);
    if (!socket.isOpen()) {
      connection.close();
    }
  }

  void closed(EndPoint connection) {
    connections.remove(connection);
  }

  private void acceptUntilClosed(SharedConnector connector) {
    try {
      while (socket.isOpen()) {
        acceptOne(connector);
      }
    } finally {
      stoppedAccepting.complete(null);
    }
  }

  private void acceptOne(SharedConnector connector) {
    SocketChannel channel = null;
    try {
      channel = socket.accept();
      channel.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
      connector.serve(channel, this);
    } catch (IOException e) {
      IO.close(channel);
      if (channel == null && socket.isOpen()) {
        // Out of descriptors, which only time can mend.
        LockSupport.parkNanos(BACK_OFF_NANOS);
      }
    }
  }
}
