package dev.createosemu.internal.simulated.commands.file;

import dev.createosemu.internal.simulated.commands.format.Glob;
import dev.createosemu.internal.simulated.os.GuestProcess;
import java.util.List;
import java.util.Set;

/** Shell patterns that pick files out, such as those of {@code --exclude}. */
public final class NamePatterns {
  private final List<Glob> globs;

  public NamePatterns(GuestProcess process, List<String> patterns) {
    this(process, patterns, Set.of());
  }

  public NamePatterns(GuestProcess process, List<String> patterns, Set<Glob.Flag> flags) {
    globs = patterns.stream().map(text -> Glob.compile(text, flags, process::step)).toList();
  }

  public boolean isEmpty() {
    return globs.isEmpty();
  }

  /** Whether one matches the whole path. By default, wildcards match slashes too. */
  public boolean matches(String path) {
    return globs.stream().anyMatch(glob -> glob.matches(path));
  }

  /** Whether one matches the path, or what follows any of its slashes. */
  public boolean matchesEnd(String path) {
    int start = 0;
    do {
      if (matches(path.substring(start))) {
        return true;
      }
      start = path.indexOf('/', start) + 1;
    } while (start > 0 && !isEmpty());
    return false;
  }
}
