package dev.createosemu.internal.guest.shell.syntax;

import org.jspecify.annotations.Nullable;

/** A script cannot be parsed. The message is in the shell's own words. */
public final class SyntaxException extends RuntimeException {
  private final int line;
  private final @Nullable String offendingLine;

  SyntaxException(String message, int line, @Nullable String offendingLine) {
    super(message, null, false, false);
    this.line = line;
    this.offendingLine = offendingLine;
  }

  public int line() {
    return line;
  }

  /** Returns the text that the shell quotes after the message, if it does. */
  public @Nullable String offendingLine() {
    return offendingLine;
  }
}
