package dev.createosemu.internal.control.journal;

import dev.createosemu.Journal;
import dev.createosemu.RecordedRequest;
import dev.createosemu.Settings;
import dev.createosemu.internal.resources.ByteCount;
import dev.createosemu.internal.resources.MemoryLedger;
import dev.createosemu.internal.resources.SharedBound;
import dev.createosemu.internal.text.Secrets;
import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The newest requests of a world. Thread-safe, and independent of the world's lock. */
public final class RequestLog {
  private final Deque<Entry> entries = new ArrayDeque<>();
  final Secrets secrets;

  private final int mostEntries;
  private final ByteCount bytes;
  private long dropped;
  private long newestWhenInspected;

  public RequestLog(Settings settings, Secrets secrets, MemoryLedger ledger) {
    this.secrets = secrets;
    mostEntries = settings.journalRequests();
    bytes = ledger.open(SharedBound.JOURNAL, settings);
    ledger.shrinkWith(bytes::mustShrink, this::trim);
  }

  public synchronized Entry add(Entry.Head head) {
    secrets.addHeaders(head.headers());
    var entry = new Entry(this, newestNumber() + 1, head);
    entries.add(entry);
    charge(entry, head.size());
    return entry;
  }

  /**
   * A {@link Journal} to be sent. Each request is decoded and masked when it is reached, so that a
   * reader holds one at a time rather than a copy of them all.
   */
  public record View(List<RecordedRequest> requests, long dropped) {}

  /** Searches outside the lock, so that no request waits for it. */
  public View newest(long most, RequestSearch search) {
    noteInspection();
    Saved now = save(Integer.MAX_VALUE);
    Deque<Snapshot> found = new ArrayDeque<>();
    for (int i = now.requests().size() - 1; i >= 0 && found.size() < most; i--) {
      if (search.finds(now.requests().get(i))) {
        found.addFirst(now.requests().get(i));
      }
    }
    return new View(new Shown(List.copyOf(found)), now.dropped());
  }

  public ObservedJournal observe() {
    Saved now = save(Integer.MAX_VALUE);
    return new ObservedJournal(
        now.requests().stream().map(Snapshot::observe).toList(), now.dropped());
  }

  /** Returns the number of the newest request, or 0. */
  public synchronized long newestNumber() {
    return dropped + entries.size();
  }

  /** Says that a test has looked at the requests or the sandboxes, and so may count them. */
  public synchronized void noteInspection() {
    newestWhenInspected = newestNumber();
  }

  /**
   * The requests after some number.
   *
   * @param lacksSome whether any of them were dropped
   * @param wasInspected whether a test has looked since the first of them
   */
  public record Handled(List<HandledRequest> requests, boolean lacksSome, boolean wasInspected) {}

  public synchronized Handled handledAfter(long number) {
    List<HandledRequest> handled = new ArrayList<>();
    for (Entry each : entries) {
      Handling handling = each.handling;
      if (each.number > number && handling != null) {
        handled.add(new HandledRequest(each.snapshot(), handling));
      }
    }
    return new Handled(handled, dropped > number, newestWhenInspected > number);
  }

  synchronized void charge(Entry entry, int more) {
    if (entry.isKept) {
      entry.chargedBytes += more;
      bytes.add(more);
    }
    trim();
  }

  private synchronized void trim() {
    while (entries.size() > mostEntries || bytes.mustShrink()) {
      dropOldest();
      dropped++;
    }
  }

  /** The journal at one moment. */
  public record Saved(List<Snapshot> requests, long dropped) {}

  /** Keeps the newest, and counts the others as dropped. */
  public synchronized Saved save(int most) {
    int left = Math.max(0, entries.size() - most);
    return new Saved(entries.stream().skip(left).map(Entry::snapshot).toList(), dropped + left);
  }

  public synchronized void restore(Saved saved) {
    dropped = saved.dropped;
    saved.requests.forEach(each -> add(each.head()).restore(each));
  }

  /** Starts again from the number 1. A request that is still being served is no longer counted. */
  public synchronized void clear() {
    while (!entries.isEmpty()) {
      dropOldest();
    }
    dropped = 0;
    newestWhenInspected = 0;
  }

  public synchronized long heldBytes() {
    return bytes.held();
  }

  public synchronized boolean isUnused() {
    return entries.isEmpty() && dropped == 0;
  }

  private void dropOldest() {
    Entry oldest = entries.remove();
    oldest.isKept = false;
    bytes.add(-oldest.chargedBytes);
  }

  private static final class Shown extends AbstractList<RecordedRequest> {
    private final List<Snapshot> requests;

    Shown(List<Snapshot> requests) {
      this.requests = requests;
    }

    @Override
    public RecordedRequest get(int index) {
      return requests.get(index).observe().shown();
    }

    @Override
    public int size() {
      return requests.size();
    }
  }
}
