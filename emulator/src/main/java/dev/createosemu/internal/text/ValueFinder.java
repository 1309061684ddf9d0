package dev.createosemu.internal.text;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** Finds any number of values, in each {@link Encoding}, in one pass over a byte string. */
public final class ValueFinder {
  /** A shorter value turns up by chance, so it is not sought. */
  public static final int SHORTEST = Long.BYTES;

  private static final int FILTER_BITS = 16;

  /** By their first eight bytes. */
  private final Map<Long, List<Spelling>> spellings = new HashMap<>();

  /** Spares most places the look-up in the map. */
  private final BitSet filter = new BitSet();

  /** Where a value is, and how it is written there. */
  public record Found(int start, int end, String value, Encoding encoding) {}

  private record Spelling(String text, String value, Encoding encoding) {}

  public void add(String value) {
    if (value.length() < SHORTEST) {
      return;
    }
    Set<String> texts = new HashSet<>();
    for (Encoding encoding : Encoding.values()) {
      String text = encoding.encode(value);
      if (texts.add(text)) {
        long start = startOf(text);
        filter.set(slotOf(start));
        spellings
            .computeIfAbsent(start, unused -> new ArrayList<>(1))
            .add(new Spelling(text, value, encoding));
      }
    }
  }

  /** Returns the places that are wanted, in order. They may overlap. */
  public List<Found> find(String data, Predicate<Found> wanted) {
    List<Found> all = new ArrayList<>();
    long window = 0;
    for (int end = 0; end < data.length() && !spellings.isEmpty(); end++) {
      window = window << Byte.SIZE | (data.charAt(end) & 0xff);
      if (filter.get(slotOf(window))) {
        int start = end + 1 - SHORTEST;
        for (Spelling each : spellings.getOrDefault(window, List.of())) {
          var found = new Found(start, start + each.text.length(), each.value, each.encoding);
          if (data.startsWith(each.text, start) && wanted.test(found)) {
            all.add(found);
          }
        }
      }
    }
    return all;
  }

  /** Of places that overlap, keeps the first, and of those that start together the longest. */
  public static List<Found> apart(List<Found> places) {
    List<Found> kept = new ArrayList<>();
    Comparator<Found> order =
        Comparator.comparingInt(Found::start)
            .thenComparingInt(it -> -it.end)
            .thenComparing(Found::encoding);
    for (Found each : places.stream().sorted(order).toList()) {
      if (kept.isEmpty() || kept.get(kept.size() - 1).end <= each.start) {
        kept.add(each);
      }
    }
    return kept;
  }

  /** Returns the data with other text at each of these places, which must be {@link #apart}. */
  public static String replace(String data, List<Found> places, Function<Found, String> with) {
    if (places.isEmpty()) {
      return data;
    }
    var out = new StringBuilder();
    int done = 0;
    for (Found each : places) {
      out.append(data, done, each.start).append(with.apply(each));
      done = each.end;
    }
    return out.append(data, done, data.length()).toString();
  }

  static long startOf(String text) {
    return ByteBuffer.wrap(Bytes.toArray(text.substring(0, SHORTEST))).getLong();
  }

  static int slotOf(long start) {
    return (int) ((start * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - FILTER_BITS));
  }
}
