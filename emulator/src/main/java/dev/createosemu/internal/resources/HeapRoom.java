package dev.createosemu.internal.resources;

import java.lang.ref.WeakReference;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * Says whether the heap can take something large for a moment. Budgets bound what is kept, but a
 * large value or body is also copied as it is worked on, and the JVM may hold much besides one
 * emulator. Thread-safe.
 */
public final class HeapRoom {
  public static final HeapRoom OF_JVM =
      new HeapRoom(Runtime.getRuntime().maxMemory(), HeapRoom::usedBytes, HeapRoom::collect);

  private final long heapBytes;
  private final LongSupplier used;
  private final BooleanSupplier collector;
  private volatile long reserved;

  /**
   * Makes one for any heap.
   *
   * @param used the bytes in use, garbage included
   * @param collector collects the garbage, and says whether it did
   */
  HeapRoom(long heapBytes, LongSupplier used, BooleanSupplier collector) {
    this.heapBytes = heapBytes;
    this.used = used;
    this.collector = collector;
  }

  /** Room that is kept for one user until it is closed. */
  public interface Reservation extends AutoCloseable {
    @Override
    void close();
  }

  /**
   * Never waits for another user. Garbage is collected only when the answer would otherwise be no,
   * and where it cannot be, the answer is yes.
   */
  public boolean has(long bytes) {
    return isSmall(bytes) || fits(bytes) || !collector.getAsBoolean() || fits(bytes);
  }

  /** For a caller that others wait for, and that must therefore not wait for them. */
  public Optional<Reservation> reserveNow(long bytes) {
    if (isSmall(bytes)) {
      return Optional.of(() -> {});
    }
    synchronized (this) {
      if (!has(bytes)) {
        return Optional.empty();
      }
      reserved += bytes;
    }
    return Optional.of(() -> release(bytes));
  }

  /** Waits while other reservations are in the way. Empty if there is no room without them. */
  public Optional<Reservation> reserve(long bytes) throws InterruptedException {
    if (isSmall(bytes)) {
      return reserveNow(bytes);
    }
    synchronized (this) {
      Optional<Reservation> room = reserveNow(bytes);
      while (room.isEmpty() && reserved > 0) {
        wait();
        room = reserveNow(bytes);
      }
      return room;
    }
  }

  /** Words the reason for a refusal. */
  public String shortage() {
    return "the heap of " + (heapBytes >> 20) + " MiB is nearly full; raise -Xmx";
  }

  private synchronized void release(long bytes) {
    reserved -= bytes;
    notifyAll();
  }

  private boolean fits(long bytes) {
    return used.getAsLong() + reserved + bytes <= heapBytes - spareBytes();
  }

  private boolean isSmall(long bytes) {
    return bytes <= spareBytes() / 2;
  }

  /** What large things leave to the small ones, which do not ask. */
  private long spareBytes() {
    return heapBytes / 16;
  }

  private static long usedBytes() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  /** A JVM can be told to ignore the request. */
  private static boolean collect() {
    var witness = new WeakReference<>(new Object());
    System.gc();
    return witness.refersTo(null);
  }
}
