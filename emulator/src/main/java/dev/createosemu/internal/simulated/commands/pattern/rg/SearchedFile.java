package dev.createosemu.internal.simulated.commands.pattern.rg;

import java.time.Instant;

/**
 * Something to search.
 *
 * @param isOperand whether the command line names it, rather than a directory above it
 */
record SearchedFile(String path, Instant modified, boolean isOperand) {
  static final String STDIN = "-";

  boolean isStdin() {
    return isOperand && path.equals(STDIN);
  }

  String name() {
    return isStdin() ? "<stdin>" : path;
  }
}
