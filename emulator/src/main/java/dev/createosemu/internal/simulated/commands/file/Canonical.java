package dev.createosemu.internal.simulated.commands.file;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Invocation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The absolute names that {@code realpath} and {@code readlink} print. */
final class Canonical {
  private Canonical() {}

  /** With -e all of the path must exist, with -m none of it, and otherwise all but its end. */
  static String asOptionsSay(Invocation call, String path, String... options) {
    String option = call.args().lastOf(options);
    if (option.equals("e") || path.isEmpty()) {
      call.files().stat(path);
    }
    return option.equals("m") ? lenient(call, path) : call.files().realPath(path);
  }

  /** Follows the links in as much of the path as exists. */
  static String lenient(Invocation call, String path) {
    String resolved = path.startsWith("/") ? "/" : call.process().directory();
    for (String name : Paths.split(path)) {
      String next = Paths.join(resolved, name);
      call.process().step(next.length() / 16);
      try {
        resolved = call.files().realPath(next);
      } catch (OsException missing) {
        resolved = Paths.normalize(next);
      }
    }
    return resolved;
  }

  /** Returns the way from a directory to a file, both absolute and normalized. */
  static String relative(String path, String directory) {
    List<String> to = Paths.split(path);
    List<String> from = Paths.split(directory);
    int shared = 0;
    while (shared < Math.min(to.size(), from.size()) && to.get(shared).equals(from.get(shared))) {
      shared++;
    }
    List<String> steps = new ArrayList<>(Collections.nCopies(from.size() - shared, ".."));
    steps.addAll(to.subList(shared, to.size()));
    return steps.isEmpty() ? "." : String.join("/", steps);
  }
}
