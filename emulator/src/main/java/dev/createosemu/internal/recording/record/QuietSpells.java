package dev.createosemu.internal.recording.record;

import dev.createosemu.internal.recording.Event;
import dev.createosemu.internal.recording.Kind;
import dev.createosemu.internal.time.Micros;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds how long a machine was seen to say nothing, which is as long as a replay may. */
final class QuietSpells {
  private QuietSpells() {}

  /** Returns the {@link Event#quietSeconds} of each entry that has any. */
  static Map<Entry, Long> after(List<Entry> entries, Entry theEnd) {
    Map<Entry, Long> spells = new HashMap<>();
    Set<Entry> open = new HashSet<>();
    Entry last = entries.isEmpty() ? theEnd : entries.get(0);
    for (Entry entry : entries) {
      if ((entry.opener == null ? entry : entry.opener).kind.role() != Kind.Role.READ) {
        // An output has its own wait, unless it needs what another machine did.
        if (!open.isEmpty() && (entry.kind.role() != Kind.Role.OUTPUT || !entry.shared.isEmpty())) {
          spells.put(last, secondsBetween(last, entry));
        }
        last = entry;
      }
      if (entry.kind.opensExchange() && !entry.results.containsKey("error")) {
        open.add(entry);
      } else if (entry.kind == Kind.END
          || (entry.kind == Kind.EXIT && !entry.results.containsKey("open"))) {
        open.remove(entry.opener);
      }
    }
    if (!open.isEmpty()) {
      spells.put(last, secondsBetween(last, theEnd));
    }
    return spells;
  }

  /** By the faster clock, and up to a power of two, so that another run mostly gives the same. */
  private static long secondsBetween(Entry from, Entry to) {
    long micros = Math.max(to.atMicros - from.atMicros, (to.atRealNanos - from.atRealNanos) / 1000);
    return micros <= Micros.SECOND ? 0 : Long.highestOneBit(micros / Micros.SECOND) * 2;
  }
}
