package dev.createosemu.internal.resources;

import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Counts a growing series of changes in the world's history, and has it thinned when that is full.
 */
final class Series {
  /** So many are part of their sandbox's record. */
  private static final int FREE_POINTS = 8;

  private static final int POINT_BYTES = 112;

  private final History history;
  private final IntSupplier size;
  private final Runnable halve;
  private History.@Nullable Item item;

  /** Halving removes every second point, but neither the first nor the last. */
  Series(History history, IntSupplier size, Runnable halve) {
    this.history = history;
    this.size = size;
    this.halve = halve;
  }

  void changed() {
    long bytes = (long) (size.getAsInt() - FREE_POINTS) * POINT_BYTES;
    if (bytes <= 0) {
      release();
    } else if (item == null) {
      item = history.keepFigures(bytes, this::thin);
    } else {
      item.resize(bytes);
    }
  }

  void release() {
    if (item != null) {
      item.release();
      item = null;
    }
  }

  private void thin() {
    int before = size.getAsInt();
    item = null;
    halve.run();
    history.count(History.Loss.USAGE_POINTS, (long) before - size.getAsInt());
    changed();
  }
}
