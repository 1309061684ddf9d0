package dev.createosemu.internal.time;

import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The thread of a request that is in a {@link Wait}. */
final class Waiter {
  /** Most waits are over sooner, and need never watch their client. */
  private static final long UNWATCHED_NANOS = 100_000_000;

  final Wait wait;

  private final Set<Waiter> changed;
  private final Presence client;
  private final Semaphore wakeUp = new Semaphore(0);
  private final long watchFrom = System.nanoTime() + UNWATCHED_NANOS;
  private @Nullable Runnable stopWatching;
  private volatile boolean clientGone;

  /** The set collects the world's waiters that are to be tested again. */
  Waiter(Wait wait, Presence client, Set<Waiter> changed) {
    this.wait = wait;
    this.client = client;
    this.changed = changed;
    wait.waiter = this;
  }

  void noteChange() {
    changed.add(this);
  }

  boolean isClientGone() {
    if (stopWatching == null && System.nanoTime() - watchFrom >= 0) {
      watchClient();
    }
    return clientGone;
  }

  void wake() {
    wakeUp.release();
  }

  void sleep() throws InterruptedException {
    if (stopWatching == null) {
      // Waking only to start watching would add much to what an idle stream costs.
      if (!wait.isSlow && wakeUp.tryAcquire(watchFrom - System.nanoTime(), TimeUnit.NANOSECONDS)) {
        return;
      }
      watchClient();
    }
    wakeUp.acquire();
    wakeUp.drainPermits();
  }

  void close() {
    wait.waiter = null;
    wait.isSlow = System.nanoTime() - watchFrom >= 0;
    wait.topic.remove(this);
    changed.remove(this);
    if (stopWatching != null) {
      stopWatching.run();
    }
  }

  private void watchClient() {
    stopWatching =
        client.watch(
            () -> {
              clientGone = true;
              wake();
            });
  }
}
