package dev.createosemu.internal.platform.process;

import dev.createosemu.internal.platform.exec.Stream;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The newest output of one process, as numbered events that any number of readers can replay. */
public final class OutputLog {
  private static final long MOST_BYTES = 1 << 20;

  private final NavigableMap<Long, Event> events = new TreeMap<>();
  private long newestSeq;
  private long bytes;

  OutputLog() {}

  /**
   * What one write produced.
   *
   * @param age its place among the events of all the sandbox's processes
   */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
  record Event(long seq, Stream stream, byte[] data, long age) {}

  /** Returns 0 if nothing is retained. */
  public long oldestSeq() {
    return events.isEmpty() ? 0 : events.firstKey();
  }

  /** Returns 0 if nothing is retained. */
  public long newestSeq() {
    return events.isEmpty() ? 0 : newestSeq;
  }

  public long bytes() {
    return bytes;
  }

  void copyFrom(OutputLog other) {
    events.putAll(other.events);
    newestSeq = other.newestSeq;
    bytes = other.bytes;
  }

  void add(Stream stream, byte[] data, long age) {
    newestSeq++;
    events.put(newestSeq, new Event(newestSeq, stream, data, age));
    bytes += data.length;
    while (bytes > MOST_BYTES) {
      dropOldest();
    }
  }

  long oldestAge() {
    return events.isEmpty() ? Long.MAX_VALUE : events.firstEntry().getValue().age;
  }

  void dropOldest() {
    bytes -= events.pollFirstEntry().getValue().data.length;
  }

  long firstAvailableSeq() {
    return events.isEmpty() ? newestSeq + 1 : events.firstKey();
  }

  boolean hasDroppedAfter(long seq) {
    return seq < firstAvailableSeq() - 1;
  }

  boolean hasAfter(long seq) {
    return newestSeq > seq;
  }

  List<Event> after(long seq) {
    return List.copyOf(events.tailMap(seq, false).values());
  }
}
