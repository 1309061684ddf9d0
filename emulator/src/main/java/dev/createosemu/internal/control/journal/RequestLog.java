package dev.createosemu.internal.control.journal;

import dev.createosemu.Journal;
import dev.createosemu.Settings;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The newest requests of a world. Thread-safe, and independent of the world's lock. */
public final class RequestLog {
  private final Deque<Entry> entries = new ArrayDeque<>();
  private final int mostEntries;
  private final long mostBytes;
  private long bytes;
  private long dropped;

  public RequestLog(Settings settings) {
    mostEntries = settings.journalRequests();
    mostBytes = settings.journalBytes();
  }

  public synchronized Entry add(Entry.Head head) {
    var entry = new Entry(this, dropped + entries.size() + 1, head);
    entries.add(entry);
    charge(entry, head.size());
    return entry;
  }

  public Journal newest(long most) {
    return observe(most).shown();
  }

  public ObservedJournal observe(long most) {
    List<Entry> kept;
    long droppedSoFar;
    synchronized (this) {
      kept = entries.stream().skip(Math.max(0, entries.size() - most)).toList();
      droppedSoFar = dropped;
    }
    return new ObservedJournal(kept.stream().map(Entry::observe).toList(), droppedSoFar);
  }

  synchronized void charge(Entry entry, int more) {
    if (entry.number > dropped) {
      entry.chargedBytes += more;
      bytes += more;
    }
    while (entries.size() > mostEntries || bytes > mostBytes) {
      bytes -= entries.remove().chargedBytes;
      dropped++;
    }
  }
}
