package dev.createosemu.internal.simulated.shell.state;

import dev.createosemu.internal.simulated.shell.syntax.Statement;

/** A function, and the file that defined it. */
public record ShellFunction(Statement body, String file, int line, boolean exported) {
  /** What the environment variable of an exported function is called, around its name. */
  public static final String EXPORT_PREFIX = "BASH_FUNC_";

  public static final String EXPORT_SUFFIX = "%%";
}
