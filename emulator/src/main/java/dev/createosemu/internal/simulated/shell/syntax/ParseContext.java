package dev.createosemu.internal.simulated.shell.syntax;

import dev.createosemu.internal.simulated.os.GuestProcess;
import org.jspecify.annotations.Nullable;

/** What the running shell tells its parser. It can change from one command to the next. */
public interface ParseContext {
  GuestProcess process();

  Dialect dialect();

  boolean hasExtendedGlobs();

  boolean isUtf8();

  /** Returns the text of an alias, if there is one and aliases are expanded. */
  @Nullable String expandAlias(String name);

  /** Prints a message on stderr, as being about this line. */
  void report(int line, String message);
}
