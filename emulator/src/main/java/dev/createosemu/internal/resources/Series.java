package dev.createosemu.internal.resources;

import org.jspecify.annotations.Nullable;

/**
 * Counts a growing series of changes in the world's history, and has it thinned when that is full.
 */
abstract class Series {
  /** So many are part of their sandbox's record. */
  private static final int FREE_POINTS = 8;

  private final History history;

  private History.@Nullable Item item;

  Series(History history) {
    this.history = history;
  }

  abstract int size();

  /** Removes every second point, but neither the first nor the last. */
  abstract void halve();

  void changed() {
    long bytes = bytes();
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

  History.@Nullable Age save() {
    return item == null ? null : item.age();
  }

  void restore(History.@Nullable Age age) {
    if (age != null) {
      item = history.keepFigures(age, bytes(), this::thin);
    }
  }

  private long bytes() {
    return Footprint.USAGE_POINT.times((long) size() - FREE_POINTS);
  }

  private void thin() {
    int before = size();
    item = null;
    halve();
    history.count(History.Loss.USAGE_POINTS, (long) before - size());
    changed();
  }
}
