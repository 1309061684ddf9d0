package dev.createosemu.internal.http.server;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import org.jspecify.annotations.Nullable;

/**
 * One spell of a request without a thread. It ends in a new dispatch, and not on a thread of our
 * own, since Jetty would otherwise recycle the request under that thread when a write fails.
 */
final class Suspension implements AsyncListener {
  private @Nullable AsyncContext request;
  private boolean ended;

  synchronized void begin(AsyncContext started) {
    request = started;
    started.setTimeout(0);
    started.addListener(this);
    if (ended) {
      started.dispatch();
    }
  }

  /** Any thread may call it, any number of times, and even before {@link #begin}. */
  synchronized void end() {
    if (!ended && request != null) {
      request.dispatch();
    }
    ended = true;
  }

  /** The reply gets its turn even so, to let go of what it holds. */
  @Override
  public void onError(AsyncEvent event) {
    end();
  }

  @Override
  public void onTimeout(AsyncEvent event) {}

  @Override
  public void onStartAsync(AsyncEvent event) {}

  @Override
  public synchronized void onComplete(AsyncEvent event) {
    ended = true;
  }
}
