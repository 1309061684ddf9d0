package dev.createosemu.internal.platform.process;

import dev.createosemu.internal.platform.exec.Stream;
import dev.createosemu.internal.resources.History;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.LongConsumer;

/** The newest output of one process, as numbered events that any number of readers can replay. */
public final class OutputLog {
  private static final long MOST_BYTES = 1 << 20;

  /** Unpacked, a mebibyte of short events would take a hundred times as much. */
  private static final int EVENTS_AT_ONCE = 4096;

  private final Deque<Kept> blocks = new ArrayDeque<>(1);
  private final History history;
  private final LongConsumer onChange;
  private long newestSeq;
  private long bytes;
  private boolean released;

  /** The listener is told by how much {@link #bytes} has changed. */
  OutputLog(History history, LongConsumer onChange) {
    this.history = history;
    this.onChange = onChange;
  }

  /** What one write produced. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
  record Event(long seq, Stream stream, byte[] data) {}

  private record Kept(OutputBlock block, History.Item item) {}

  /** Returns 0 if nothing is retained. */
  public long oldestSeq() {
    return blocks.isEmpty() ? 0 : firstAvailableSeq();
  }

  /** Returns 0 if nothing is retained. */
  public long newestSeq() {
    return blocks.isEmpty() ? 0 : newestSeq;
  }

  public long bytes() {
    return bytes;
  }

  void copyFrom(OutputLog other) {
    other.blocks.forEach(kept -> append(OutputBlock.restore(kept.block.save())));
    newestSeq = other.newestSeq;
    change(other.bytes);
  }

  record Saved(List<SavedBlock> blocks, long newestSeq, long bytes) {}

  record SavedBlock(OutputBlock.Saved block, History.Age age) {}

  Saved save() {
    return new Saved(
        blocks.stream().map(kept -> new SavedBlock(kept.block.save(), kept.item.age())).toList(),
        newestSeq,
        bytes);
  }

  void restore(Saved saved) {
    for (SavedBlock each : saved.blocks) {
      OutputBlock block = OutputBlock.restore(each.block);
      blocks.add(new Kept(block, history.keep(each.age, block.heapBytes(), () -> giveUp(block))));
    }
    newestSeq = saved.newestSeq;
    change(saved.bytes);
  }

  /** The age is the event's place among those of all the sandbox's processes. */
  void add(Stream stream, byte[] data, long age) {
    newestSeq++;
    if (blocks.isEmpty() || blocks.getLast().block.isFull()) {
      append(new OutputBlock(newestSeq));
    }
    Kept last = blocks.getLast();
    last.block.add(stream, data, age);
    last.item.resize(last.block.heapBytes());
    change(data.length);
    while (bytes > MOST_BYTES) {
      dropOldest();
    }
  }

  long oldestAge() {
    return blocks.isEmpty() ? Long.MAX_VALUE : blocks.getFirst().block.firstAge();
  }

  void dropOldest() {
    OutputBlock oldest = blocks.getFirst().block;
    change(-oldest.removeFirst());
    if (oldest.isEmpty()) {
      blocks.removeFirst().item.release();
    }
  }

  /** Says that no new reader will come. Those that have can still finish. */
  void release() {
    released = true;
    blocks.forEach(kept -> kept.item.release());
    onChange.accept(-bytes);
  }

  long firstAvailableSeq() {
    return blocks.isEmpty() ? newestSeq + 1 : blocks.getFirst().block.firstSeq();
  }

  boolean hasDroppedAfter(long seq) {
    return seq < firstAvailableSeq() - 1;
  }

  boolean hasAfter(long seq) {
    return newestSeq > seq;
  }

  /** Returns the next events, which need not be all. */
  List<Event> after(long seq) {
    Deque<OutputBlock> unread = new ArrayDeque<>();
    for (var each = blocks.descendingIterator();
        each.hasNext() && (unread.isEmpty() || unread.getFirst().firstSeq() > seq); ) {
      unread.addFirst(each.next().block);
    }
    List<Event> events = new ArrayList<>();
    while (!unread.isEmpty() && events.size() < EVENTS_AT_ONCE) {
      unread.removeFirst().addTo(events, seq);
    }
    return events;
  }

  private void append(OutputBlock block) {
    blocks.add(new Kept(block, history.keep(block.heapBytes(), () -> giveUp(block))));
  }

  private void giveUp(OutputBlock oldest) {
    long before = bytes;
    while (!oldest.isEmpty()) {
      dropOldest();
    }
    history.count(History.Loss.PROCESS_OUTPUT_BYTES, before - bytes);
  }

  private void change(long difference) {
    bytes += difference;
    if (!released) {
      onChange.accept(difference);
    }
  }
}
