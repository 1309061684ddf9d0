package dev.createosemu.internal.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.SoftReference;
import java.nio.charset.StandardCharsets;

/**
 * Ends the process when the heap is exhausted. A JVM that lives on answers nothing, not even
 * SIGTERM.
 */
final class MemoryWatch {
  private static final int EXIT_OUT_OF_MEMORY = 3;

  /** In small pieces, so that the reserve needs no contiguous room. */
  private static final int RESERVE_PIECES = 16;

  private static final int PIECE_BYTES = 65_536;

  // Both are made now, since nothing can be when they are needed.
  private final FileOutputStream stderr = new FileOutputStream(FileDescriptor.err);
  private final byte[] message =
      ("createos-emulator: out of memory with a heap of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MiB; raise -Xmx, or lower the settings under budgets\n")
          .getBytes(StandardCharsets.UTF_8);

  private MemoryWatch() {}

  static void start() {
    var watch = new MemoryWatch();
    // The first use of a class or a native method takes heap, so the way out is tried beforehand.
    watch.print(0);
    watch.exitIfOutOfMemory(new Error());
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          watch.exitIfOutOfMemory(failure);
          System.getLogger(MemoryWatch.class.getName())
              .log(System.Logger.Level.ERROR, thread.getName() + " failed", failure);
        });
    var thread = new Thread(watch::keepReserve, "createos-memory");
    thread.setDaemon(true);
    thread.start();
  }

  /**
   * Libraries swallow the error, but the JVM clears soft references before it throws one. If the
   * reserve then cannot be made again, this thread fails too.
   */
  private void keepReserve() {
    var cleared = new ReferenceQueue<byte[][]>();
    try {
      while (true) {
        var reserve = new SoftReference<>(new byte[RESERVE_PIECES][PIECE_BYTES], cleared);
        try {
          cleared.remove();
        } finally {
          Reference.reachabilityFence(reserve);
        }
      }
    } catch (OutOfMemoryError e) {
      exitIfOutOfMemory(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void exitIfOutOfMemory(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      print(message.length);
      Runtime.getRuntime().halt(EXIT_OUT_OF_MEMORY);
    }
  }

  private void print(int length) {
    try {
      stderr.write(message, 0, length);
    } catch (IOException ignored) {
      // The exit code still tells.
    }
  }
}
