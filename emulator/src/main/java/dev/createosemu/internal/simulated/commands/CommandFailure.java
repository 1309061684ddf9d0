package dev.createosemu.internal.simulated.commands;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.os.ErrorOutput;
import java.util.function.Supplier;

/** Ends a command, which prints its name and this message on stderr. */
public sealed class CommandFailure extends RuntimeException permits NotSupported {
  static final int USUAL_CODE = -1;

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
  public static NotSupported unsupported(String what) {
    return new NotSupported(what + " is not supported by the emulator");
  }

  /** Does what the command cannot go on without. A failure is reported after the context. */
  public static <T> T onOsError(String context, Supplier<T> action) {
    try {
      return action.get();
    } catch (OsException e) {
      throw new CommandFailure(context + ": " + e.reason());
    }
  }

  /** Returns the message, which is never null. */
  public String reason() {
    return String.valueOf(getMessage());
  }

  public int exitCode(int usualCode) {
    return exitCode == USUAL_CODE ? usualCode : exitCode;
  }

  /** Returns a failure of the same kind in other words. */
  public CommandFailure reworded(String message) {
    return new CommandFailure(exitCode, message);
  }

  /** Prints the message. Unlike printing {@link #reason}, this keeps what kind of failure it is. */
  public void report(ErrorOutput err, String prefix) {
    err.println(prefix + reason());
  }
}
