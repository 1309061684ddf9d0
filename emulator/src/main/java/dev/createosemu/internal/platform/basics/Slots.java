package dev.createosemu.internal.platform.basics;

import java.util.HashMap;
import java.util.Map;

/** Counts the requests of some kind that are under way for each sandbox, up to a limit. */
public final class Slots {
  private final Map<String, Integer> taken = new HashMap<>();
  private final int limit;

  public Slots(int limit) {
    this.limit = limit;
  }

  public boolean isFull(String sandboxId) {
    return taken.getOrDefault(sandboxId, 0) >= limit;
  }

  public void take(String sandboxId) {
    taken.merge(sandboxId, 1, Integer::sum);
  }

  public void release(String sandboxId) {
    taken.computeIfPresent(sandboxId, (id, count) -> count == 1 ? null : count - 1);
  }
}
