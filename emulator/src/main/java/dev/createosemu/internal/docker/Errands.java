package dev.createosemu.internal.docker;

import dev.createosemu.internal.docker.engine.Engine;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/**
 * Does one machine's slow work in the order in which it was asked for, on a thread only while there
 * is some.
 */
final class Errands implements Executor {
  private CompletableFuture<?> last = CompletableFuture.completedFuture(true);

  @Override
  public synchronized void execute(Runnable errand) {
    last = last.handleAsync((result, failure) -> run(errand), Engine.THREADS);
  }

  private static boolean run(Runnable errand) {
    try {
      errand.run();
    } catch (RuntimeException bug) {
      System.getLogger(Errands.class.getName())
          .log(System.Logger.Level.ERROR, "failed on a container", bug);
    }
    return true;
  }
}
