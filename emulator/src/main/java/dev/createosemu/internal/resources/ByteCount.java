package dev.createosemu.internal.resources;

import java.util.concurrent.atomic.AtomicLong;

/** The bytes that are held under one limit. Its owner decides what passing it means. */
public final class ByteCount {
  private final AtomicLong held = new AtomicLong();
  private final long limit;

  public ByteCount(long limit) {
    this.limit = limit;
  }

  public long limit() {
    return limit;
  }

  public long held() {
    return held.get();
  }

  /** Whether so many more bytes stay within the limit. */
  public boolean fits(long bytes) {
    return bytes <= limit - held();
  }

  public boolean isOver() {
    return held() > limit;
  }

  /** Takes a negative number for bytes that are let go. */
  public void add(long bytes) {
    held.addAndGet(bytes);
  }

  public void set(long bytes) {
    held.set(bytes);
  }
}
