package dev.createosemu.internal.time;

import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;

/**
 * A coroutine: code that can wait in mid-call, yet runs only as a task of the scheduler. Java 17
 * has no virtual threads, so each borrows a real one and takes turns with the thread that holds the
 * world's lock. Only one of the two ever runs, which keeps a world deterministic.
 */
public final class Fiber {
  /** Reserved, not committed: room for the deepest nesting that the depth budget allows. */
  private static final long STACK_BYTES = 32L << 20;

  private static final Executor THREADS = Daemons.pool(Carrier::new);

  private final Scheduler scheduler;
  private final Runnable body;
  private final Semaphore fibersTurn = new Semaphore(0);
  private final Semaphore schedulersTurn = new Semaphore(0);
  private boolean started;
  private boolean queued;
  private boolean finished;

  /** Makes a fiber that starts when it is first woken. */
  public Fiber(Scheduler scheduler, Runnable body) {
    this.scheduler = scheduler;
    this.body = body;
  }

  /** Gives the fiber a turn before time moves on. */
  public void wake() {
    if (!queued && !finished) {
      queued = true;
      scheduler.soon(this::takeTurn);
    }
  }

  /** Ends the turn, and returns at the next one. Only the fiber's own code calls this. */
  public void park() {
    schedulersTurn.release();
    fibersTurn.acquireUninterruptibly();
  }

  static boolean isCurrentThread() {
    return Thread.currentThread() instanceof Carrier;
  }

  private void takeTurn() {
    queued = false;
    if (finished) {
      return;
    }
    if (started) {
      fibersTurn.release();
    } else {
      started = true;
      THREADS.execute(this::runBody);
    }
    schedulersTurn.acquireUninterruptibly();
  }

  private void runBody() {
    try {
      body.run();
    } finally {
      finished = true;
      schedulersTurn.release();
    }
  }

  private static final class Carrier extends Thread {
    Carrier(Runnable task) {
      super(null, task, "createos-guest", STACK_BYTES);
      setDaemon(true);
    }
  }
}
