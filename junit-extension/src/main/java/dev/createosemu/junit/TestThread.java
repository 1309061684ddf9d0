package dev.createosemu.junit;

import java.util.Optional;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;

/** Runs a test's method on a thread that can be given up. */
final class TestThread {
  private static final long CHECK_MILLIS = 250;
  private static final int INTERRUPTS = 20;
  private static final long MILLIS_BETWEEN_INTERRUPTS = 100;

  private final Thread thread;
  private volatile @Nullable Throwable thrown;

  TestThread(Invocation<Void> code, ExtensionContext context) {
    thread =
        new Thread(
            () -> {
              try {
                EmulatorExtension.enterOnThisThread(context);
                code.proceed();
              } catch (Throwable e) {
                thrown = e;
              }
            },
            "createos-explore");
    thread.setDaemon(true);
  }

  /**
   * Runs it to its end, and returns what it threw.
   *
   * @param hangs is asked now and then, with the seconds so far, whether to stop it instead
   */
  Optional<Throwable> run(DoublePredicate hangs) throws InterruptedException {
    long start = System.nanoTime();
    thread.start();
    try {
      do {
        thread.join(CHECK_MILLIS);
      } while (thread.isAlive() && !hangs.test((System.nanoTime() - start) / 1e9));
    } finally {
      // Its finally blocks may wait too, so one interrupt is not always enough.
      for (int i = 0; i < INTERRUPTS && thread.isAlive(); i++) {
        thread.interrupt();
        thread.join(MILLIS_BETWEEN_INTERRUPTS);
      }
    }
    return Optional.ofNullable(thrown);
  }

  StackTraceElement[] stack() {
    return thread.getStackTrace();
  }

  boolean isAlive() {
    return thread.isAlive();
  }
}
