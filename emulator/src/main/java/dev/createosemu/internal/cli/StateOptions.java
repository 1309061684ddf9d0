package dev.createosemu.internal.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for a state that outlasts the process. */
final class StateOptions {
  @Option(
      names = "--state",
      paramLabel = "DIR",
      description = "Keeps the world and its saves in this folder, across restarts.")
  @Nullable Path folder;

  @Option(
      names = "--remove-state",
      paramLabel = "DIR",
      description = "Removes the state in this folder, and exits.")
  @Nullable Path toRemove;
}
