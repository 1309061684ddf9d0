package dev.createosemu.internal.simulated.fs;

import dev.createosemu.internal.machine.Errno;
import org.jspecify.annotations.Nullable;

/**
 * Where a path leads: a name in an existing directory, and the file there if there is one.
 *
 * @param path absolute, and free of links, {@code .} and {@code ..}
 */
record Location(Node directory, String name, @Nullable Node found, String path) {
  Location holding(@Nullable Node file) {
    return new Location(directory, name, file, path);
  }

  /** Whether a file could be made here: there is none, or only a placeholder. */
  boolean isVacant() {
    return found == null || found.isPlaceholder();
  }

  Node existing() {
    if (found == null) {
      throw Errno.ENOENT.exception();
    }
    return found;
  }
}
