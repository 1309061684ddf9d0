package dev.createosemu.internal.http.server;

import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.internal.HttpConnection;

/**
 * Jetty's HTTP/1 connections, except that they ignore {@code Upgrade} unless it asks for a
 * WebSocket. Jetty refuses one that {@code Connection} does not name; the service does not, and its
 * shell and tunnel routes switch protocols whatever the headers say.
 */
final class Http1Connections extends HttpConnectionFactory {
  Http1Connections(HttpConfiguration configuration) {
    super(configuration);
  }

  @Override
  public Connection newConnection(Connector connector, EndPoint endPoint) {
    return configure(new Lenient(getHttpConfiguration(), connector, endPoint), connector, endPoint);
  }

  private static final class Lenient extends HttpConnection {
    Lenient(HttpConfiguration configuration, Connector connector, EndPoint endPoint) {
      super(configuration, connector, endPoint);
    }

    /**
     * Jetty's own waits for a pending write to be cancelled, for ever if that write is just
     * failing.
     */
    @Override
    public void close() {
      getEndPoint().close();
    }

    @Override
    protected RequestHandler newRequestHandler() {
      return new RequestHandler() {
        @Override
        public void parsedHeader(HttpField field) {
          if (field.getHeader() != HttpHeader.UPGRADE || field.contains("websocket")) {
            super.parsedHeader(field);
          }
        }
      };
    }
  }
}
