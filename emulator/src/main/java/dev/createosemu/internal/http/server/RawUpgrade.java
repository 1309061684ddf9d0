package dev.createosemu.internal.http.server;

import dev.createosemu.internal.platform.port.Channel;
import dev.createosemu.internal.time.DisconnectWatcher;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.Executor;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.AbstractConnection;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.HttpStream;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.Blocker;
import org.eclipse.jetty.util.BufferUtil;
import org.jspecify.annotations.Nullable;

/** A connection that has left HTTP behind, and carries a channel's bytes until either side ends. */
public final class RawUpgrade extends AbstractConnection implements Connection.UpgradeTo {
  private static final int BUFFER_BYTES = 32_768;

  private final Channel channel;
  private final ByteBuffer inbound = BufferUtil.allocate(BUFFER_BYTES);
  private byte[] sentWithRequest = {};

  private RawUpgrade(EndPoint endPoint, Executor executor, Channel channel) {
    super(endPoint, executor);
    this.channel = channel;
  }

  /** Answers 101 with the headers that are set, and then joins the socket to the channel. */
  public static void switchTo(Channel channel, Exchange exchange) {
    if (!exchange.sendsReply()) {
      channel.close();
      return;
    }
    Request request = exchange.request();
    Executor executor = request.getComponents().getExecutor();
    request.setAttribute(
        HttpStream.UPGRADE_CONNECTION_ATTRIBUTE,
        new RawUpgrade(exchange.endPoint(), executor, channel));
    Request.addCompletionListener(
        request,
        failure -> {
          if (failure != null) {
            channel.close();
          }
        });
    exchange.sendEmpty(HttpStatus.SWITCHING_PROTOCOLS_101);
  }

  @Override
  public void onUpgradeTo(ByteBuffer buffer) {
    sentWithRequest = BufferUtil.toArray(buffer);
  }

  @Override
  public void onOpen() {
    super.onOpen();
    getEndPoint().setIdleTimeout(0);
    getExecutor().execute(this::copyToClient);
    getExecutor().execute(() -> copyFromClient(sentWithRequest));
  }

  @Override
  public void onFillable() {
    copyFromClient(new byte[0]);
  }

  @Override
  public void onClose(@Nullable Throwable cause) {
    super.onClose(cause);
    // Closing waits for the world's lock, which the selector's thread must not do.
    getExecutor().execute(channel::close);
  }

  private void copyFromClient(byte[] first) {
    try {
      byte[] bytes = first;
      int count;
      do {
        if (bytes.length > 0 && !channel.write(bytes)) {
          channel.finish();
          return;
        }
        BufferUtil.clear(inbound);
        count = getEndPoint().fill(inbound);
        bytes = BufferUtil.toArray(inbound);
      } while (count > 0);
      if (count == 0) {
        fillInterested();
        return;
      }
    } catch (IOException reset) {
      // The same as the end of the stream.
    }
    close();
  }

  private void copyToClient() {
    byte[] buffer = new byte[BUFFER_BYTES];
    try {
      for (int count;
          (count = channel.read(buffer, 0, buffer.length, DisconnectWatcher.NONE)) > 0; ) {
        try (Blocker.Callback written = Blocker.callback()) {
          getEndPoint().write(written, ByteBuffer.wrap(buffer, 0, count));
          written.block();
        }
      }
    } catch (IOException clientGone) {
      // The same as the end of the stream.
    }
    close();
  }
}
