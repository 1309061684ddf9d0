package dev.createosemu.internal.http.server;

import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.jetty.util.thread.ExecutionStrategy;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/**
 * The threads of a server with one selector. The thread that finds a request serves it, and Jetty
 * asks for another to watch the sockets meanwhile. Waking that relief costs a quarter of a short
 * request, so one stands by for a millisecond, in which the first thread comes back for many more.
 */
final class RequestThreads extends QueuedThreadPool {
  /**
   * A tunnel, or a reply that a fault slows down, holds a thread, so the pool must never be what
   * runs out.
   */
  private static final int MOST_THREADS = 10_000;

  private static final int IDLE_MILLIS = 2000;

  private final AtomicBoolean reliefStandsBy = new AtomicBoolean();
  private final Semaphore reliefCalls = new Semaphore(0);

  RequestThreads() {
    // Jetty's own queue starts the JMX server to size its padding, which takes 100 ms.
    super(MOST_THREADS, 0, IDLE_MILLIS, new LinkedBlockingQueue<>());
    setName("createos-http");
    setDaemon(true);
    setMaxEvictCount(MOST_THREADS);
    setReservedThreads(0);
  }

  /** Has the sockets watched at once, for a request that may wait for its body or take long. */
  void callRelief() {
    if (reliefStandsBy.get()) {
      reliefCalls.release();
    }
  }

  @Override
  public boolean tryExecute(Runnable task) {
    if (!(task instanceof ExecutionStrategy)) {
      execute(task);
    } else if (reliefStandsBy.compareAndSet(false, true)) {
      reliefCalls.drainPermits();
      execute(() -> standByFor(task));
    }
    return true;
  }

  private void standByFor(Runnable watchingSockets) {
    try {
      var unused = reliefCalls.tryAcquire(1, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    reliefStandsBy.set(false);
    watchingSockets.run();
  }
}
