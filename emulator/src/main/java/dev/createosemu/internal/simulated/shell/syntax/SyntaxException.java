package dev.createosemu.internal.simulated.shell.syntax;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import org.jspecify.annotations.Nullable;

/** A script cannot be parsed. The message is in the shell's own words. */
public final class SyntaxException extends RuntimeException {
  private final CommandFailure failure;
  private final int line;
  private final @Nullable String offendingLine;
  private boolean endsScript = true;

  SyntaxException(String message, int line, @Nullable String offendingLine) {
    this(new CommandFailure(message), line, offendingLine);
  }

  SyntaxException(CommandFailure failure, int line, @Nullable String offendingLine) {
    super(failure.reason(), null, false, false);
    this.failure = failure;
    this.line = line;
    this.offendingLine = offendingLine;
  }

  public CommandFailure failure() {
    return failure;
  }

  public int line() {
    return line;
  }

  /** Returns the text that the shell quotes after the message, if it does. */
  public @Nullable String offendingLine() {
    return offendingLine;
  }

  /** Whether nothing more is read, rather than only the rest of the line being dropped. */
  public boolean endsScript() {
    return endsScript;
  }

  SyntaxException confinedToItsLine() {
    endsScript = false;
    return this;
  }
}
