package dev.createosemu.internal.simulated.shell.state;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcollections.TreePMap;

/** A sparse array. */
public record IndexedArray(TreePMap<Long, String> elements, long bytes) implements Value {
  public static final IndexedArray EMPTY = new IndexedArray(TreePMap.empty(), 0);

  public static IndexedArray of(List<String> values) {
    IndexedArray array = EMPTY;
    for (int i = 0; i < values.size(); i++) {
      array = array.with(i, values.get(i));
    }
    return array;
  }

  /** Returns the value as an array, in which a plain string is the first element. */
  public static IndexedArray from(@Nullable Value value) {
    if (value instanceof IndexedArray array) {
      return array;
    }
    return value == null ? EMPTY : of(value.values());
  }

  public @Nullable String get(long index) {
    return elements.get(index);
  }

  /** Returns the index after the last one in use. */
  public long end() {
    return elements.isEmpty() ? 0 : elements.lastKey() + 1;
  }

  public IndexedArray with(long index, String value) {
    return new IndexedArray(elements.plus(index, value), bytes - cost(get(index)) + cost(value));
  }

  public IndexedArray without(long index) {
    return new IndexedArray(elements.minus(index), bytes - cost(get(index)));
  }

  @Override
  public @Nullable String first() {
    return get(0);
  }

  @Override
  public List<String> keys() {
    return elements.keySet().stream().map(String::valueOf).toList();
  }

  @Override
  public List<String> values() {
    return new ArrayList<>(elements.values());
  }

  @Override
  public int size() {
    return elements.size();
  }

  private static long cost(@Nullable String value) {
    return value == null ? 0 : (long) value.length() + ELEMENT_OVERHEAD_BYTES;
  }
}
