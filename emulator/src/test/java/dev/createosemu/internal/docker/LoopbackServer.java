package dev.createosemu.internal.docker;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.createosemu.internal.tls.Authority;
import dev.createosemu.internal.tls.ServerIdentity;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A web server for a forward to lead to. */
final class LoopbackServer implements AutoCloseable {
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;

  private LoopbackServer(HttpServer server) throws IOException {
    this.server = server;
    server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setExecutor(threads);
    server.start();
  }

  static LoopbackServer plain() {
    try {
      return new LoopbackServer(HttpServer.create());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Its certificate fits whichever name a client asks for. */
  static LoopbackServer under(Authority authority) throws IOException {
    HttpsServer secure = HttpsServer.create();
    secure.setHttpsConfigurator(
        new HttpsConfigurator(ServerIdentity.issuedBy(authority, List.of()).context()));
    return new LoopbackServer(secure);
  }

  static void reply(HttpExchange exchange, String type, byte[] body) throws IOException {
    exchange.getResponseHeaders().set("Content-Type", type);
    exchange.sendResponseHeaders(200, body.length);
    exchange.getResponseBody().write(body);
  }

  static void reply(HttpExchange exchange, String text) throws IOException {
    reply(exchange, "text/plain", text.getBytes(UTF_8));
  }

  /** A handler that throws breaks the connection off. */
  LoopbackServer on(String path, HttpHandler handler) {
    server.createContext(
        path,
        exchange -> {
          handler.handle(exchange);
          exchange.close();
        });
    return this;
  }

  String address() {
    return "127.0.0.1:" + server.getAddress().getPort();
  }

  String url() {
    return (server instanceof HttpsServer ? "https://" : "http://") + address();
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
