package dev.createosemu.internal.simulated.shell.expand;

import dev.createosemu.internal.simulated.shell.syntax.Statement;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.ProcessSubstitution;

/** The expansions that run commands. */
public interface Substitutions {
  /** Returns what the commands print, without final newlines. */
  String capture(Statement body);

  String capture(String script);

  /** Starts the commands, and returns a path from which to read or to which to write. */
  String connect(ProcessSubstitution substitution);
}
