package dev.createosemu.internal.time;

/** A wait that has outlasted {@link WorldClock#awaitBriefly}, and now needs no thread. */
public final class LongWait {
  private final WorldClock clock;
  private final Wait wait;
  private final Runnable stopWatching;
  private final long startedAt = System.nanoTime();
  private volatile boolean released;
  private volatile boolean clientGone;

  /**
   * Begins it.
   *
   * @param wake called when it is worth trying again, or the client has gone. That may be at once,
   *     twice and on any thread, so it must not block.
   */
  public LongWait(WorldClock clock, Wait wait, Presence client, Runnable wake) {
    this.clock = clock;
    this.wait = wait;
    clock.wakeLater(
        wait,
        () -> {
          released = true;
          wake.run();
        });
    this.stopWatching =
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
    if (!released) {
      clock.forget(wait);
    }
    return !clientGone;
  }
}
