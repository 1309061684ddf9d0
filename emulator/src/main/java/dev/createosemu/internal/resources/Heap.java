package dev.createosemu.internal.resources;

import java.util.Collection;
import java.util.Map;

/** What values take on the heap, roughly and rather too much. */
public final class Heap {
  private static final int STRING_BYTES = 56;
  private static final int MAP_ENTRY_BYTES = 40;

  private Heap() {}

  public static long of(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0xFF) {
        return STRING_BYTES + 2L * text.length();
      }
    }
    return (long) STRING_BYTES + text.length();
  }

  public static long of(Collection<String> texts) {
    long sum = 0;
    for (String text : texts) {
      sum += of(text);
    }
    return sum;
  }

  public static long of(Map<String, String> map) {
    long sum = 0;
    for (var entry : map.entrySet()) {
      sum += MAP_ENTRY_BYTES + of(entry.getKey()) + of(entry.getValue());
    }
    return sum;
  }
}
