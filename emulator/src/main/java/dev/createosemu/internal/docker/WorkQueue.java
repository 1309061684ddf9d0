package dev.createosemu.internal.docker;

import dev.createosemu.internal.docker.agent.Guest;
import dev.createosemu.internal.docker.agent.Message;
import dev.createosemu.internal.docker.engine.Engine;
import dev.createosemu.internal.time.Pending;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/**
 * Does one machine's slow work in the order in which it was asked for, on a thread only while there
 * is some.
 */
final class WorkQueue implements Executor {
  private final Guest guest;
  private CompletableFuture<?> last = CompletableFuture.completedFuture(true);
  private CompletableFuture<?> lastAside = last;

  WorkQueue(Guest guest) {
    this.guest = guest;
  }

  void send(Message message) {
    execute(() -> guest.link().send(message));
  }

  /** Returns work that is completed inside the world, and that an advance waits for. */
  <T> Pending<T> later(Supplier<T> work) {
    return laterOn(this, work);
  }

  /** As {@link #later}, for long work that the tasks after it do not wait for. */
  <T> Pending<T> aside(Supplier<T> work) {
    return laterOn(this::executeAside, work);
  }

  /** Has all later tasks wait for what was set aside. */
  synchronized WorkQueue afterAll() {
    last = CompletableFuture.allOf(last, lastAside);
    return this;
  }

  @Override
  public synchronized void execute(Runnable task) {
    last = after(last, task);
  }

  private synchronized void executeAside(Runnable task) {
    lastAside = after(CompletableFuture.allOf(last, lastAside), task);
  }

  private <T> Pending<T> laterOn(Executor lane, Supplier<T> work) {
    var pending = new Pending<T>();
    guest.clock().holdAdvancesFor(pending);
    lane.execute(
        () -> {
          Supplier<T> outcome = Pending.capture(work);
          guest.report(() -> pending.settle(outcome));
        });
    return pending;
  }

  private static CompletableFuture<?> after(CompletableFuture<?> earlier, Runnable task) {
    return earlier.handleAsync((result, failure) -> run(task), Engine.THREADS);
  }

  private static boolean run(Runnable task) {
    try {
      task.run();
    } catch (RuntimeException bug) {
      System.getLogger(WorkQueue.class.getName())
          .log(System.Logger.Level.ERROR, "failed on a container", bug);
    }
    return true;
  }
}
