package dev.createosemu.internal.guest.fs;

import org.jspecify.annotations.Nullable;

/**
 * Where a path leads: a name in an existing directory, and the file there if there is one.
 *
 * @param path absolute, and free of links, {@code .} and {@code ..}
 */
record Location(Node directory, String name, @Nullable Node found, String path) {
  Node existing() {
    if (found == null) {
      throw Errno.ENOENT.exception();
    }
    return found;
  }
}
