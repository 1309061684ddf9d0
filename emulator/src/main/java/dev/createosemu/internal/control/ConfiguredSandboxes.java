package dev.createosemu.internal.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.createosemu.SandboxSpec;
import dev.createosemu.internal.config.Provenance;
import dev.createosemu.internal.config.SandboxWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Predicate;

/**
 * Adds the sandboxes and the past usage that the settings list, each once in a world's life. Within
 * its account, a sandbox is known by its name, or without one by all that is said of it. Past usage
 * is known by its place, so that an edit does not add a second past.
 */
final class ConfiguredSandboxes {
  private ConfiguredSandboxes() {}

  static void addMissing(World world) {
    String defaultKey = world.platform().accounts().defaultKey();
    Map<String, Integer> counts = new HashMap<>();
    Predicate<Object> isNew =
        identity -> {
          String digest = UUID.nameUUIDFromBytes(identity.toString().getBytes(UTF_8)).toString();
          return world.arranged().add(digest + "#" + counts.merge(digest, 1, Integer::sum));
        };
    Provenance.forEach(
        world.settings().pastUsage(),
        usage -> {
          if (isNew.test(List.of(usage.account().orElse(defaultKey)))) {
            world.add(usage);
          }
        });
    Provenance.forEach(
        world.settings().sandboxes(),
        spec -> {
          if (isNew.test(List.of(spec.account().orElse(defaultKey), identityOf(spec)))) {
            world.add(spec);
          }
        });
  }

  private static Object identityOf(SandboxSpec spec) {
    return spec.name().isPresent()
        ? spec.name().get()
        : sorted(SandboxWriter.sandbox(spec).toMap());
  }

  /** The order of an immutable map differs from one JVM to the next. */
  private static Object sorted(Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<String, Object> sorted = new TreeMap<>();
      map.forEach((key, each) -> sorted.put(String.valueOf(key), sorted(each)));
      return sorted;
    }
    return value instanceof List<?> list
        ? list.stream().map(each -> sorted(each).toString()).sorted().toList()
        : value;
  }
}
