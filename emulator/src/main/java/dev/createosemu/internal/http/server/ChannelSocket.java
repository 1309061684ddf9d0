package dev.createosemu.internal.http.server;

import dev.createosemu.internal.platform.port.Channel;
import dev.createosemu.internal.time.DisconnectWatcher;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.Executor;
import org.eclipse.jetty.ee10.websocket.server.JettyWebSocketServerContainer;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;
import org.eclipse.jetty.websocket.core.server.WebSocketServerComponents;

/**
 * A WebSocket whose messages, joined, are a channel's bytes. Public because Jetty reflects on it.
 */
public final class ChannelSocket implements Session.Listener.AutoDemanding {
  private static final int LARGEST_INBOUND = 65_536;
  private static final int LARGEST_OUTBOUND = 4096;

  private final Channel channel;
  private final Executor executor;

  private ChannelSocket(Channel channel, Executor executor) {
    this.channel = channel;
    this.executor = executor;
  }

  /** Completes the handshake, or closes the channel and returns false. */
  public static boolean upgrade(Exchange exchange, Channel channel) throws IOException {
    Request request = exchange.request();
    var socket = new ChannelSocket(channel, request.getComponents().getExecutor());
    boolean upgraded = false;
    try {
      var context = exchange.context();
      upgraded =
          exchange.sendsReply()
              && container(exchange).upgrade((in, out) -> socket, context.req(), context.res());
      if (upgraded) {
        exchange.sendEmpty(HttpStatus.SWITCHING_PROTOCOLS_101);
      }
      return upgraded;
    } finally {
      if (!upgraded) {
        channel.close();
      }
    }
  }

  @Override
  public void onWebSocketOpen(Session session) {
    session.setIdleTimeout(Duration.ZERO);
    session.setMaxBinaryMessageSize(LARGEST_INBOUND);
    session.setMaxTextMessageSize(LARGEST_INBOUND);
    executor.execute(() -> copyToClient(session));
  }

  @Override
  public void onWebSocketBinary(ByteBuffer payload, Callback callback) {
    forward(BufferUtil.toArray(payload));
    callback.succeed();
  }

  @Override
  public void onWebSocketText(String message) {
    forward(message.getBytes(StandardCharsets.UTF_8));
  }

  @Override
  public void onWebSocketError(Throwable cause) {
    channel.close();
  }

  @Override
  public void onWebSocketClose(int statusCode, String reason, Callback callback) {
    channel.close();
    callback.succeed();
  }

  private void forward(byte[] bytes) {
    if (!channel.write(bytes)) {
      channel.finish();
    }
  }

  private void copyToClient(Session session) {
    byte[] buffer = new byte[LARGEST_OUTBOUND];
    boolean open = true;
    for (int count;
        open && (count = channel.read(buffer, 0, buffer.length, DisconnectWatcher.NONE)) > 0; ) {
      var sent = new Callback.Completable();
      session.sendBinary(ByteBuffer.wrap(buffer, 0, count), sent);
      open = sent.handle((unused, failure) -> failure == null).join();
    }
    channel.close();
    session.close();
  }

  /** Set up on first use, because it is costly and few tests need it. */
  private static synchronized JettyWebSocketServerContainer container(Exchange exchange) {
    var servletContext = exchange.context().req().getServletContext();
    WebSocketServerComponents.ensureWebSocketComponents(
        exchange.request().getServletContextHandler().getServer(),
        exchange.request().getServletContextHandler());
    return JettyWebSocketServerContainer.ensureContainer(servletContext);
  }
}
