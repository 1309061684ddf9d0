package dev.createosemu.internal.resources;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The newest 10,000 entries of a log, or 4 MiB of their text, or as many as the world's history has
 * room for.
 */
public final class RecentLog<T> {
  private static final int MOST_ENTRIES = 10_000;
  private static final long MOST_CHARACTERS = 4L << 20;

  private final Deque<Slot<T>> slots = new ArrayDeque<>(0);
  private final History.Loss loss;
  private @Nullable History history;
  private long characters;
  private long dropped;

  public RecentLog(History.Loss loss) {
    this.loss = loss;
  }

  private record Slot<T>(T entry, long characters, long heapBytes, History.@Nullable Item item) {}

  /** A log in a save. */
  public record Saved<S>(List<SavedEntry<S>> slots, long dropped) {}

  /** An entry, and how it is counted. */
  public record SavedEntry<S>(
      S entry, long characters, long heapBytes, History.@Nullable Age age) {}

  public <S> Saved<S> save(Function<T, S> asValue) {
    return new Saved<>(
        slots.stream()
            .map(
                slot ->
                    new SavedEntry<>(
                        asValue.apply(slot.entry),
                        slot.characters,
                        slot.heapBytes,
                        slot.item == null ? null : slot.item.age()))
            .toList(),
        dropped);
  }

  public <S> void restore(Saved<S> saved, Function<S, T> asEntry) {
    dropped = saved.dropped;
    for (SavedEntry<S> each : saved.slots) {
      History.Item item =
          history == null || each.age == null
              ? null
              : history.keep(
                  each.age, Footprint.LOG_SLOT.bytes() + each.heapBytes, this::dropOldest);
      slots.add(new Slot<>(asEntry.apply(each.entry), each.characters, each.heapBytes, item));
      characters += each.characters;
    }
  }

  /** Must come before the first entry. */
  public void countIn(History worlds) {
    history = worlds;
  }

  public void add(T entry, long entryCharacters, long heapBytes) {
    History.Item item =
        history == null
            ? null
            : history.keep(Footprint.LOG_SLOT.bytes() + heapBytes, this::dropOldest);
    slots.add(new Slot<>(entry, entryCharacters, heapBytes, item));
    characters += entryCharacters;
    while (slots.size() > MOST_ENTRIES || (characters > MOST_CHARACTERS && slots.size() > 1)) {
      dropOldest();
    }
  }

  public List<T> entries() {
    return slots.stream().map(Slot::entry).toList();
  }

  public int size() {
    return slots.size();
  }

  public long dropped() {
    return dropped;
  }

  private void dropOldest() {
    Slot<T> oldest = slots.remove();
    characters -= oldest.characters;
    dropped++;
    if (history != null && oldest.item != null) {
      oldest.item.release();
      history.count(loss, 1);
    }
  }
}
