package dev.createosemu.internal.cli;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Tells when another process has ended, however it did. */
final class ProcessWatch {
  private static final Duration INTERVAL = Duration.ofMillis(200);

  private ProcessWatch() {}

  /** {@link ProcessHandle#onExit} can be five seconds late, and misses one that nobody reaps. */
  static void start(ProcessHandle process, Runnable whenEnded) {
    // A process loses its command as it ends. That of another user may never show one.
    boolean showsCommand = hasCommand(process);
    var thread =
        new Thread(
            () -> {
              while (process.isAlive() && (!showsCommand || hasCommand(process))) {
                LockSupport.parkNanos(INTERVAL.toNanos());
              }
              whenEnded.run();
            },
            "createos-stop-with");
    thread.setDaemon(true);
    thread.start();
  }

  private static boolean hasCommand(ProcessHandle process) {
    return process.info().command().isPresent();
  }
}
