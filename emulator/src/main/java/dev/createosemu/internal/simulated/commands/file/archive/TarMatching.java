package dev.createosemu.internal.simulated.commands.file.archive;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.file.NamePatterns;
import dev.createosemu.internal.simulated.commands.format.Glob;
import dev.createosemu.internal.simulated.os.GuestProcess;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The switches that say how the names and patterns after them are matched. */
record TarMatching(Map<Switch, Boolean> given) {
  static final TarMatching USUAL = new TarMatching(Map.of());
  static final String OPTIONS =
      Stream.of(Switch.values())
          .map(each -> each.option + " no-" + each.option)
          .collect(Collectors.joining(" "));

  /** Each is turned on by its option, and off by the same after {@code no-}. */
  enum Switch {
    ANCHORED("anchored"),
    IGNORE_CASE("ignore-case"),
    RECURSION("recursion"),
    WILDCARDS("wildcards"),
    WILDCARDS_MATCH_SLASH("wildcards-match-slash");

    private final String option;

    Switch(String option) {
      this.option = option;
    }
  }

  /** Returns the switches after this option, or null if it is none of them. */
  @Nullable TarMatching after(Arguments.Given option) {
    for (Switch each : Switch.values()) {
      if (option.is(each.option) || option.is("no-" + each.option)) {
        Map<Switch, Boolean> changed = new HashMap<>(given);
        changed.put(each, option.is(each.option));
        return new TarMatching(changed);
      }
    }
    return null;
  }

  boolean recurses() {
    return given.getOrDefault(Switch.RECURSION, true);
  }

  /** A member's name is by default literal, and matched from the start. */
  Predicate<String> member(GuestProcess process, String name) {
    return compile(process, name, false);
  }

  /** An exclusion is by default a pattern, and matched after any slash. */
  Predicate<String> exclusion(GuestProcess process, String pattern) {
    return compile(process, pattern, true);
  }

  private Predicate<String> compile(GuestProcess process, String text, boolean loose) {
    Set<Glob.Flag> flags = EnumSet.noneOf(Glob.Flag.class);
    if (given.getOrDefault(Switch.IGNORE_CASE, false)) {
      flags.add(Glob.Flag.IGNORE_CASE);
    }
    if (!given.getOrDefault(Switch.WILDCARDS_MATCH_SLASH, true)) {
      flags.add(Glob.Flag.PATHNAME);
    }
    String pattern =
        given.getOrDefault(Switch.WILDCARDS, loose)
            ? text
            : text.replaceAll("[\\\\*?\\[]", "\\\\$0");
    var patterns = new NamePatterns(process, List.of(pattern), flags);
    Predicate<String> itself =
        given.getOrDefault(Switch.ANCHORED, !loose) ? patterns::matches : patterns::matchesEnd;
    return recurses() ? path -> holdsForAnyParent(itself, path) : itself;
  }

  private static boolean holdsForAnyParent(Predicate<String> test, String path) {
    for (int end = path.length(); end > 0; end = path.lastIndexOf('/', end - 1)) {
      if (test.test(path.substring(0, end))) {
        return true;
      }
    }
    return false;
  }
}
