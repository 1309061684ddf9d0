package dev.createosemu.internal.simulated.commands.pattern.rg;

import dev.createosemu.internal.simulated.commands.pattern.grep.LineReader.Line;

/** One of the forms of output. */
interface Printer {
  /**
   * How the search of a file went.
   *
   * @param lines how many were selected
   * @param firstNul the offset of the byte that makes the file binary, or -1
   * @param wasCutShort whether the search ended at that byte
   */
  record Outcome(long lines, long bytesRead, long firstNul, boolean wasCutShort) {}

  void startFile(String name);

  /** Takes a selected line, or one of context. Only the last of a file can lack a newline. */
  void line(Line line, boolean isSelected, boolean hasNewline);

  void finishFile(Outcome outcome);

  default void finish() {}
}
