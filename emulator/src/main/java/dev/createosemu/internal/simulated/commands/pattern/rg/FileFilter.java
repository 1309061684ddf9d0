package dev.createosemu.internal.simulated.commands.pattern.rg;

import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Quantities;
import dev.createosemu.internal.simulated.fs.Stat;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides on what a walk meets: by {@code -g}, then ignore files, then {@code -t}, then its dot.
 */
final class FileFilter {
  private final Invocation call;
  private final List<PathRule> globs = new ArrayList<>();
  private final boolean globsSelect;
  private final FileTypes types;
  private final boolean showsHidden;
  private final long largest;

  FileFilter(Invocation call) {
    Arguments args = call.args();
    this.call = call;
    boolean anyCase = args.has("glob-case-insensitive");
    args.values("g")
        .forEach(glob -> PathRule.parse(call.process(), glob, anyCase).ifPresent(globs::add));
    args.values("iglob")
        .forEach(glob -> PathRule.parse(call.process(), glob, true).ifPresent(globs::add));
    this.globsSelect = globs.stream().anyMatch(rule -> !rule.isNegated());
    this.types = new FileTypes(call);
    String hidden = args.lastOf("hidden", "no-hidden");
    this.showsHidden = hidden.isEmpty() ? args.values("u").size() >= 2 : hidden.equals("hidden");
    this.largest = largest(args.value("max-filesize"));
  }

  boolean admits(String path, Stat stat, IgnoreRules rules) {
    boolean isDirectory = stat.isDirectory();
    if (!isDirectory && stat.size() > largest) {
      return false;
    }
    PathRule glob = PathRule.lastMatch(globs, relative(path), isDirectory);
    if (glob != null || (globsSelect && !isDirectory)) {
      return glob != null && !glob.isNegated();
    }
    String name = Paths.name(path);
    Inclusion ignoreFiles = rules.on(name, isDirectory);
    Inclusion type = isDirectory ? Inclusion.NONE : types.on(name);
    if (ignoreFiles == Inclusion.EXCLUDE || type == Inclusion.EXCLUDE) {
      return false;
    }
    return showsHidden
        || !name.startsWith(".")
        || ignoreFiles == Inclusion.INCLUDE
        || type == Inclusion.INCLUDE;
  }

  /** Globs are relative to the working directory, whichever directory is searched. */
  private String relative(String path) {
    String here = path.startsWith("./") ? "./" : Paths.join(call.process().directory(), "");
    return path.startsWith(here) ? path.substring(here.length()) : path;
  }

  private static long largest(@Nullable String size) {
    if (size != null && !size.matches("\\d+[KMG]?")) {
      throw new CommandFailure("error parsing flag --max-filesize: invalid size: " + size);
    }
    return size == null ? Long.MAX_VALUE : Quantities.size(size);
  }
}
