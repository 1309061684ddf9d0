package dev.createosemu.internal.resources;

import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * What each thing that a world keeps counts as in the budgets: a measured size for the thing,
 * rather too much than too little, and the bytes of its texts.
 */
public enum Footprint {
  /** With what the other parts keep for each. */
  ACCOUNT(1024),
  /** Its record, which is all that is left of one that has ended. */
  SANDBOX(1536),
  /** What an idle machine adds to that. */
  MACHINE(3072),
  STATUS_CHANGE(56),
  /** A span of time in which a sandbox ran. */
  RUN(40),
  /** What is left of a sandbox that was dropped. */
  SUMMARY(192),
  /** With the job that it keeps after its end. */
  PROCESS(4096),
  OUTPUT_BLOCK(160),
  CHECKPOINT(2048),
  TEMPLATE(2048),
  BUILD_STEP(128),
  BUILD_LOG_LINE(112),
  DEVICE(1024),
  NETWORK(512),
  DISK(512),
  BUCKET(512),
  SAVE(2048),
  /** A command that ran, or an input to the desktop. */
  LOG_ENTRY(128),
  LOG_SLOT(40),
  /** With its place in the order, and the callback that drops it. */
  HISTORY_ITEM(112),
  USAGE_POINT(112),
  /** With its entry in a directory. */
  INODE(400),
  FILE_PAGE(64),
  /** What a kept version's maps take where they differ from those of its image. */
  VOLUME_VERSION(2048),
  TEXT(56),
  MAP_ENTRY(40);

  private final long bytes;

  Footprint(long bytes) {
    this.bytes = bytes;
  }

  public long bytes() {
    return bytes;
  }

  public long times(long count) {
    return bytes * count;
  }

  public long with(String... texts) {
    return bytes + of(List.of(texts));
  }

  /** One character beyond Latin-1 makes a string take two bytes for each. */
  public static long of(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0xFF) {
        return TEXT.bytes + 2L * text.length();
      }
    }
    return TEXT.bytes + text.length();
  }

  public static long of(Collection<String> texts) {
    return texts.stream().mapToLong(Footprint::of).sum();
  }

  public static long of(Map<String, String> map) {
    return MAP_ENTRY.times(map.size()) + of(map.keySet()) + of(map.values());
  }
}
