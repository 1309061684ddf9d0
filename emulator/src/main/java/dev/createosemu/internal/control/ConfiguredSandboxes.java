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
 * Adds the sandboxes and the past usage that the settings list, each once in a world's life. One is
 * known by its account and name, or without a name by all that is said of it.
 */
final class ConfiguredSandboxes {
  private ConfiguredSandboxes() {}

  static void addMissing(World world) {
    Map<String, Integer> counts = new HashMap<>();
    Predicate<Object> isNew =
        identity -> {
          String digest = UUID.nameUUIDFromBytes(identity.toString().getBytes(UTF_8)).toString();
          return world.arranged().add(digest + "#" + counts.merge(digest, 1, Integer::sum));
        };
    Provenance.forEach(
        world.settings().pastUsage(),
        usage -> {
          if (isNew.test(SandboxWriter.pastUsage(usage).toMap())) {
            world.add(usage);
          }
        });
    Provenance.forEach(
        world.settings().sandboxes(),
        spec -> {
          if (isNew.test(identityOf(spec))) {
            world.add(spec);
          }
        });
  }

  private static Object identityOf(SandboxSpec spec) {
    return spec.name().isPresent()
        ? List.of(spec.account().orElse(""), spec.name().get())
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
