package dev.createosemu.internal.platform.basics;

import dev.createosemu.internal.resources.Heap;
import java.util.List;

/**
 * What each kind of record counts as in the budgets: a measured size for the thing, and its texts.
 */
public enum Footprint {
  /** With what the other parts keep for each. */
  ACCOUNT(1024),
  /** Its record, which is all that is left of one that has ended. */
  SANDBOX(1536),
  /** What an idle machine adds to that. */
  MACHINE(3072),
  /** What is left of a sandbox that was dropped. */
  SUMMARY(192),
  /** With the job that it keeps after its end. */
  PROCESS(4096),
  CHECKPOINT(2048),
  TEMPLATE(2048),
  DEVICE(1024),
  NETWORK(512),
  DISK(512),
  BUCKET(512),
  SAVE(2048);

  private final long bytes;

  Footprint(long bytes) {
    this.bytes = bytes;
  }

  public long bytes() {
    return bytes;
  }

  public long with(String... texts) {
    return bytes + Heap.of(List.of(texts));
  }
}
