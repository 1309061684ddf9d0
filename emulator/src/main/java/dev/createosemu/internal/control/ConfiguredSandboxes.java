package dev.createosemu.internal.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.createosemu.SandboxSpec;
import dev.createosemu.internal.config.Provenance;
import dev.createosemu.internal.config.SandboxWriter;
import dev.createosemu.internal.text.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Adds the sandboxes and the past usage that the settings list, each once in a world's life. Within
 * its account, a sandbox is known by its name, or without one by all that is said of it. Past usage
 * is known by its place, so that an edit does not add a second past.
 */
final class ConfiguredSandboxes {
  private ConfiguredSandboxes() {}

  /** One whose name a live sandbox has taken meanwhile is left for a later start, with a notice. */
  static void addMissing(World world, Consumer<String> notices) {
    Set<SandboxSpec> displaced =
        world
            .clock()
            .call(
                () ->
                    world.settings().sandboxes().stream()
                        .filter(spec -> isNameTaken(world, spec))
                        .collect(Collectors.toSet()));
    String defaultKey = world.platform().accounts().defaultKey();
    Map<String, Integer> counts = new HashMap<>();
    Function<Object, String> markOf =
        identity -> {
          String digest = UUID.nameUUIDFromBytes(identity.toString().getBytes(UTF_8)).toString();
          return digest + "#" + counts.merge(digest, 1, Integer::sum);
        };
    Provenance.forEach(
        world.settings().pastUsage(),
        usage -> {
          if (world.arranged().add(markOf.apply(List.of(usage.account().orElse(defaultKey))))) {
            world.add(usage);
          }
        });
    Provenance.forEach(
        world.settings().sandboxes(),
        spec -> {
          String mark = markOf.apply(List.of(spec.account().orElse(defaultKey), identityOf(spec)));
          if (world.arranged().contains(mark)) {
            return;
          }
          if (displaced.contains(spec)) {
            notices.accept(
                "the config file's sandbox "
                    + Text.quote(spec.name().orElseThrow())
                    + " was not added, since the state has a live one of that name; to get it,"
                    + " destroy that one and start again");
          } else {
            world.add(spec);
            world.arranged().add(mark);
          }
        });
  }

  private static boolean isNameTaken(World world, SandboxSpec spec) {
    return spec.name()
        .filter(
            name ->
                world.platform().sandboxes().of(world.accountOf(spec.account())).holdsName(name))
        .isPresent();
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
