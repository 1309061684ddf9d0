package dev.createosemu.internal.platform.egress;

import dev.createosemu.Settings;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.text.Text;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** The named rule lists. The {@code .example} names stand in for the registries' real hosts. */
public final class EgressPresets {
  public static final String VERSION = "2026-09-25";

  private static final Map<String, List<String>> DEFAULTS =
      Map.of(
          "@apt-debian", List.of("deb.debian.example", "security.debian.example"),
          "@apt-ubuntu", List.of("*.ubuntu.com"),
          "@crates", List.of("crates.example", "static.crates.example", "index.crates.example"),
          "@dns", List.of("1.1.1.1:53", "8.8.8.8:53"),
          "@github",
              List.of(
                  "github.com", "*.github.com", "*.githubusercontent.com", "codeload.github.com"),
          "@go", List.of("proxy.go.example", "sum.go.example", "storage.go.example"),
          "@npm", List.of("registry.npm.example", "*.npm.example", "yarn.example"),
          "@pypi", List.of("pypi.example", "files.pypi.example", "*.pypi.example"));

  private final Map<String, List<String>> configured;

  public EgressPresets(Settings settings) {
    this.configured = settings.egressPresets();
  }

  public SortedMap<String, List<String>> all() {
    SortedMap<String, List<String>> presets = new TreeMap<>(DEFAULTS);
    presets.putAll(configured);
    return presets;
  }

  /** Returns a list as it is stored: trimmed, presets expanded, without blanks or repeats. */
  public List<String> normalize(List<String> items) {
    Set<String> rules = new LinkedHashSet<>();
    for (String item : items) {
      String rule = Text.trim(item);
      if (rule.startsWith("@")) {
        rules.addAll(expand(rule));
      } else if (!rule.isEmpty()) {
        rules.add(rule);
      }
    }
    return List.copyOf(rules);
  }

  private List<String> expand(String name) {
    List<String> rules = configured.getOrDefault(name, DEFAULTS.get(name));
    if (rules == null) {
      throw Refusal.invalid(
          "unknown egress preset %s; valid presets: %s"
              .formatted(Text.quote(name), String.join(", ", all().keySet())));
    }
    return rules;
  }
}
