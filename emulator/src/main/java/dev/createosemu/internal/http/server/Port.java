package dev.createosemu.internal.http.server;

import java.io.IOException;
import java.net.InetSocketAddress;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;

/** A listening socket of the shared server. */
public final class Port implements AutoCloseable {
  /** The service cuts a transfer that makes no progress for this long. */
  private static final long IDLE_MILLIS = 60_000;

  private static final int ACCEPT_QUEUE = 1024;

  private final Listener listener;
  private final Responder responder;

  private Port(Server server, HttpConfiguration configuration, Responder responder) {
    this.listener = new Listener(server, configuration);
    this.responder = responder;
  }

  static Port open(
      Server server,
      HttpConfiguration configuration,
      InetSocketAddress address,
      Responder responder)
      throws IOException {
    var port = new Port(server, configuration, responder);
    port.listener.setHost(address.getAddress().getHostAddress());
    port.listener.setPort(address.getPort());
    port.listener.setIdleTimeout(IDLE_MILLIS);
    port.listener.setAcceptQueueSize(ACCEPT_QUEUE);
    port.listener.open();
    try {
      port.listener.start();
    } catch (Exception e) {
      port.close();
      throw new IOException(e);
    }
    return port;
  }

  static Port of(Connector connector) {
    return ((Listener) connector).port();
  }

  public int number() {
    return listener.getLocalPort();
  }

  /** Stops listening, and closes every connection. */
  @Override
  public void close() {
    try {
      listener.stop();
    } catch (Exception e) {
      throw new IllegalStateException("could not close the port", e);
    }
  }

  Responder responder() {
    return responder;
  }

  private final class Listener extends ServerConnector {
    Listener(Server server, HttpConfiguration configuration) {
      // One thread both accepts and selects.
      super(server, 0, 1, new Http1Connections(configuration));
    }

    Port port() {
      return Port.this;
    }
  }
}
