package dev.createosemu.internal.simulated.shell.state;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcollections.TreePMap;

/**
 * An array with strings as subscripts. It lists them in the order of bash's hash table, so a script
 * that relies on any other order fails here as it would there.
 */
public final class AssociativeArray implements Value {
  public static final AssociativeArray EMPTY = new AssociativeArray(TreePMap.empty(), 0, 0);

  private static final int BUCKETS = 1024;
  private static final int FNV_OFFSET = 0x811C9DC5;
  private static final int FNV_PRIME = 16_777_619;

  private final TreePMap<String, Element> elements;
  private final long insertions;
  private final long bytes;

  private record Element(String key, String value, int bucket, long age) {
    long bytes() {
      return 2L * ELEMENT_OVERHEAD_BYTES + key.length() + value.length();
    }
  }

  private AssociativeArray(TreePMap<String, Element> elements, long insertions, long bytes) {
    this.elements = elements;
    this.insertions = insertions;
    this.bytes = bytes;
  }

  /** Returns the value as an array, in which a plain string has the key 0. */
  public static AssociativeArray from(@Nullable Value value) {
    if (value instanceof AssociativeArray array) {
      return array;
    }
    return value instanceof Scalar scalar ? EMPTY.with("0", scalar.first()) : EMPTY;
  }

  public @Nullable String get(String key) {
    Element element = elements.get(key);
    return element == null ? null : element.value;
  }

  public AssociativeArray with(String key, String value) {
    Element old = elements.get(key);
    var element = new Element(key, value, bucket(key), old == null ? -insertions : old.age);
    long growth = element.bytes() - (old == null ? 0 : old.bytes());
    return new AssociativeArray(elements.plus(key, element), insertions + 1, bytes + growth);
  }

  public AssociativeArray without(String key) {
    Element old = elements.get(key);
    return old == null
        ? this
        : new AssociativeArray(elements.minus(key), insertions, bytes - old.bytes());
  }

  @Override
  public @Nullable String first() {
    return get("0");
  }

  @Override
  public List<String> keys() {
    return ordered().map(Element::key).toList();
  }

  @Override
  public List<String> values() {
    return ordered().map(Element::value).toList();
  }

  @Override
  public int size() {
    return elements.size();
  }

  @Override
  public long bytes() {
    return bytes;
  }

  private Stream<Element> ordered() {
    return elements.values().stream()
        .sorted(Comparator.comparingInt(Element::bucket).thenComparingLong(Element::age));
  }

  private static int bucket(String key) {
    int hash = FNV_OFFSET;
    for (int i = 0; i < key.length(); i++) {
      hash = (hash * FNV_PRIME) ^ (byte) key.charAt(i);
    }
    return hash & (BUCKETS - 1);
  }
}
