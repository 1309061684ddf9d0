package dev.createosemu.internal.simulated.fs;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Files that a process sees though no volume stores them. A stored file of the name hides one. */
public interface GeneratedFiles {
  /**
   * Returns the file at a path whose parent is a directory, or null.
   *
   * @param path absolute, and free of links
   * @param goal the last name of the lookup, which may only be passing through this path
   */
  @Nullable GeneratedFile find(String path, String goal);

  /** Returns what to list in a directory, whose path is absolute and free of links. */
  Stream<String> namesIn(String directory);
}
