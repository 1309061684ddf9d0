package dev.createosemu.internal.simulated.shell.run;

import dev.createosemu.internal.simulated.shell.syntax.Dialect;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;

/**
 * Whether a command is the last thing that its process will do. Such a command may replace the
 * shell, which then no longer holds the descriptors that the command has redirected.
 */
public enum Tail {
  NO,
  /** Only a simple command without redirections may. */
  IF_PLAIN,
  YES;

  /** Returns what holds for the last item of a list. */
  Tail inList(Dialect dialect) {
    return this == YES && !dialect.has(Trait.EXECS_ANY_LAST_COMMAND) ? IF_PLAIN : this;
  }

  /** Returns what holds for the body of a group or a branch. */
  Tail inBody(Dialect dialect) {
    return dialect.has(Trait.EXECS_ANY_LAST_COMMAND) ? this : NO;
  }
}
