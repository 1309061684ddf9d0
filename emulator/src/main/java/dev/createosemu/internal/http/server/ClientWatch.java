package dev.createosemu.internal.http.server;

import dev.createosemu.internal.time.DisconnectWatcher;
import java.io.IOException;
import java.util.concurrent.CancellationException;
import org.eclipse.jetty.io.AbstractEndPoint;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/** Sees a client close its connection. Jetty reads nothing during a request, so this has to. */
final class ClientWatch implements DisconnectWatcher {
  private final EndPoint endPoint;
  private @Nullable Runnable onGone;
  private boolean ateNextRequest;

  ClientWatch(EndPoint endPoint) {
    this.endPoint = endPoint;
  }

  @Override
  public synchronized Runnable watch(Runnable listener) {
    onGone = listener;
    look(listener);
    return this::stop;
  }

  /** Whether it has read a byte of a pipelined request, which spoils the connection. */
  synchronized boolean ateNextRequest() {
    return ateNextRequest;
  }

  private synchronized void stop() {
    onGone = null;
    // Jetty aborts a connection on which a read is pending when the request ends.
    ((AbstractEndPoint) endPoint).getFillInterest().onFail(new CancellationException());
  }

  private synchronized void look(Runnable listener) {
    if (!listener.equals(onGone)) {
      return;
    }
    try {
      int count;
      do {
        count = endPoint.fill(BufferUtil.allocate(1024));
        ateNextRequest |= count > 0;
      } while (count > 0);
      if (count == 0 && endPoint.isOpen()) {
        endPoint.tryFillInterested(Callback.from(() -> look(listener), failure -> look(listener)));
        return;
      }
    } catch (IOException reset) {
      // The same as a close.
    }
    listener.run();
  }
}
