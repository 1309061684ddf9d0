package dev.createosemu.internal.time;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * A wait that is asleep in its world, and needs no thread. Until it is woken it stays out of the
 * world, where it could otherwise see the middle of an advance.
 */
public final class LongWait {
  private final WorldClock clock;
  private final Wait wait;
  private final long startedAt = System.nanoTime();
  private final CompletableFuture<Boolean> released = new CompletableFuture<>();
  private Runnable stopWatching = () -> {};
  private volatile boolean clientGone;

  LongWait(WorldClock clock, Wait wait) {
    this.clock = clock;
    this.wait = wait;
  }

  /**
   * Sets what to call when it is worth trying again, or the client has gone. That may be at once,
   * twice and on any thread, so it must not block.
   */
  public void onWake(DisconnectWatcher client, Runnable wake) {
    var unused = released.thenRun(wake);
    stopWatching =
        client.watch(
            () -> {
              clientGone = true;
              wake.run();
            });
  }

  /** Ends it, and returns whether the client is still there. */
  public boolean end() {
    stopWatching.run();
    wait.isSlow = System.nanoTime() - startedAt > WorldClock.BRIEF_NANOS;
    if (!released.isDone()) {
      clock.report(wait::cancel);
    }
    return !clientGone;
  }

  void release() {
    released.complete(true);
  }

  boolean isReleasedWithin(long nanos) {
    try {
      return nanos > 0 && released.get(nanos, TimeUnit.NANOSECONDS);
    } catch (TimeoutException | ExecutionException stillAsleep) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
