package dev.createosemu.internal.http.server;

import dev.createosemu.internal.time.Daemons;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.net.ssl.SSLContext;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.ee10.servlet.ServletHolder;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.util.thread.ScheduledExecutorScheduler;
import org.jspecify.annotations.Nullable;

/**
 * One Jetty server and one Javalin servlet for the whole JVM. Starting them takes hundreds of
 * milliseconds; a port adds only a socket and a thread that accepts. All their threads are daemons.
 */
public final class SharedServer {
  private static final int LARGEST_HEAD_BYTES = 65_536;

  private static final AtomicBoolean BEGUN = new AtomicBoolean();
  private static final CompletableFuture<SharedServer> INSTANCE = new CompletableFuture<>();

  private final SharedConnector connector;

  private SharedServer() {
    var threads = new RequestThreads();
    var server = new Server(threads, new ScheduledExecutorScheduler("createos-timer", true), null);

    var configuration = new HttpConfiguration();
    configuration.setSendServerVersion(false);
    // The date would be the wall clock's, which is not the emulator's.
    configuration.setSendDateHeader(false);
    // The service routes on the path as sent, and tells "application/json" from "Application/JSON".
    configuration.setUriCompliance(UriCompliance.UNSAFE);
    configuration.setHeaderCacheCaseSensitive(true);
    configuration.setRequestHeaderSize(LARGEST_HEAD_BYTES);
    configuration.setResponseHeaderSize(LARGEST_HEAD_BYTES);

    var context = new ServletContextHandler();
    context.getServletHandler().setDecodeAmbiguousURIs(true);
    context.addServlet(new ServletHolder(new ExchangeServlet(threads)), "/*");
    server.setHandler(new MethodCheck(context));
    server.setErrorHandler(new MalformedRequests());
    connector = new SharedConnector(server, configuration);
    server.addConnector(connector);
    try {
      server.start();
    } catch (Exception e) {
      throw new IllegalStateException("could not start the HTTP server", e);
    }
  }

  /** Has it start in the background, while the caller loads the classes that it needs itself. */
  public static void startEarly() {
    if (!BEGUN.getAndSet(true)) {
      var unused = INSTANCE.completeAsync(SharedServer::new, Daemons.pool("createos-start"));
    }
  }

  /** Starts to accept connections, with TLS if given, and gives each request to the responder. */
  public static Port open(InetSocketAddress address, @Nullable SSLContext tls, Responder responder)
      throws IOException {
    startEarly();
    return Port.open(
        INSTANCE.join().connector,
        address,
        tls == null ? null : new TlsConnections(tls),
        responder);
  }
}
