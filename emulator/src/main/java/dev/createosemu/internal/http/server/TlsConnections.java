package dev.createosemu.internal.http.server;

import javax.net.ssl.SSLContext;
import org.eclipse.jetty.http.HttpVersion;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.util.ssl.SslContextFactory;

/** Puts TLS beneath HTTP. A class of its own, so that without HTTPS none of it is loaded. */
final class TlsConnections {
  private final SslConnectionFactory factory;

  TlsConnections(SSLContext context) {
    var engines = new SslContextFactory.Server();
    engines.setSslContext(context);
    factory = new SslConnectionFactory(engines, HttpVersion.HTTP_1_1.asString());
    try {
      factory.start();
    } catch (Exception e) {
      throw new IllegalStateException("could not set up TLS", e);
    }
  }

  Connection newConnection(SharedConnector connector, EndPoint endPoint) {
    return factory.newConnection(connector, endPoint);
  }
}
