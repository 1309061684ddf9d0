package dev.createosemu.internal.http.server;

import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.io.ManagedSelector;
import org.eclipse.jetty.io.SelectorManager;
import org.eclipse.jetty.io.SocketChannelEndPoint;
import org.eclipse.jetty.server.AbstractConnector;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.util.thread.Scheduler;

/** Serves the connections of every port from one selector, so that a port costs only its socket. */
final class SharedConnector extends AbstractConnector {
  /** The service cuts a transfer that makes no progress for this long. */
  static final long IDLE_MILLIS = 60_000;

  private final SelectorManager selector;

  SharedConnector(Server server, HttpConfiguration configuration) {
    super(server, null, null, null, /* acceptors= */ 0, new Http1Connections(configuration));
    setIdleTimeout(IDLE_MILLIS);
    selector = new Selector();
    addBean(selector, true);
  }

  static Port portOf(EndPoint endPoint) {
    return ((PortEndPoint) beneathTls(endPoint)).port;
  }

  static EndPoint beneathTls(EndPoint endPoint) {
    return endPoint instanceof EndPoint.Wrapper tls ? tls.unwrap() : endPoint;
  }

  void serve(SocketChannel channel, Port port) {
    selector.accept(channel, port);
  }

  @Override
  public Object getTransport() {
    return selector;
  }

  @Override
  protected void accept(int acceptorId) {
    throw new IllegalStateException("each port accepts for itself");
  }

  private final class Selector extends SelectorManager {
    Selector() {
      super(SharedConnector.this.getExecutor(), SharedConnector.this.getScheduler(), 1);
    }

    @Override
    protected EndPoint newEndPoint(
        SelectableChannel channel, ManagedSelector owner, SelectionKey key) {
      var endPoint =
          new PortEndPoint(
              (SocketChannel) channel, owner, key, getScheduler(), (Port) key.attachment());
      endPoint.setIdleTimeout(IDLE_MILLIS);
      return endPoint;
    }

    @Override
    public Connection newConnection(SelectableChannel channel, EndPoint endPoint, Object port) {
      return ((Port) port).newConnection(SharedConnector.this, endPoint);
    }

    @Override
    protected void endPointOpened(EndPoint endPoint) {
      portOf(endPoint).opened(endPoint);
    }

    @Override
    protected void endPointClosed(EndPoint endPoint) {
      portOf(endPoint).closed(endPoint);
    }
  }

  private static final class PortEndPoint extends SocketChannelEndPoint {
    private final Port port;

    PortEndPoint(
        SocketChannel channel,
        ManagedSelector owner,
        SelectionKey key,
        Scheduler scheduler,
        Port port) {
      super(channel, owner, key, scheduler);
      this.port = port;
    }
  }
}
