package dev.createosemu.internal.guest.commands;

import dev.createosemu.internal.guest.os.ErrorOutput;

/** Ends a command, which prints its name and this message on stderr. */
public final class CommandFailure extends RuntimeException {
  static final int USUAL_CODE = -1;

  private static final String UNSUPPORTED = " is " + ErrorOutput.UNSUPPORTED;

  private final int exitCode;

  /** Fails with the command's {@link Command#failureCode}. */
  public CommandFailure(String message) {
    this(USUAL_CODE, message);
  }

  public CommandFailure(int exitCode, String message) {
    super(message, null, false, false);
    this.exitCode = exitCode;
  }

  /** For what the real program does and the emulator does not, which must never pass in silence. */
  public static CommandFailure unsupported(String what) {
    return new CommandFailure(what + UNSUPPORTED);
  }

  /** Returns the message, which is never null. */
  public String reason() {
    return String.valueOf(getMessage());
  }

  public boolean isUnsupported() {
    return reason().endsWith(UNSUPPORTED);
  }

  public int exitCode(int usualCode) {
    return exitCode == USUAL_CODE ? usualCode : exitCode;
  }
}
