package dev.createosemu.internal.config;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Remembers where in a file a sandbox, a fault or past usage was written. Only a world can tell
 * that one of these is wrong, and by then nothing is left of the file but the public settings.
 */
public final class Provenance {
  /** The keys have no {@code equals}, so each stands for itself. */
  private static final Map<Object, Supplier<String>> PLACES =
      Collections.synchronizedMap(new WeakHashMap<>());

  private Provenance() {}

  /** Uses each item, and starts a refusal with the file and line of the one that it is about. */
  public static <T> void forEach(List<T> items, Consumer<T> use) {
    for (T item : items) {
      try {
        use.accept(item);
      } catch (IllegalArgumentException e) {
        Supplier<String> place = PLACES.get(item);
        throw place == null ? e : new IllegalArgumentException(place.get() + e.getMessage(), e);
      }
    }
  }

  static void note(Object item, Supplier<String> place) {
    PLACES.put(item, place);
  }
}
