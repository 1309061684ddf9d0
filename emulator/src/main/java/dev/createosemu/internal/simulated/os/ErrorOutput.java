package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.text.Bytes;

/** A process's stderr. Pending stdout goes first, so the two stay in order when they are joined. */
public record ErrorOutput(GuestProcess process) {
  public void println(String bytes) {
    print(bytes + "\n");
  }

  /**
   * Prints a line about something that is not emulated, and notes it where no redirection hides it.
   */
  public void printGap(String line) {
    process.tree().noteGap(line.strip());
    println(line);
  }

  public void print(String bytes) {

    process.out().flush();
    try {
      process.fds().write(2, Bytes.toArray(bytes), 0, bytes.length());
    } catch (OsException ignored) {
      // There is nowhere left to report it.
    }
  }

  static byte[] crashReport(String program, Throwable cause) {
    StackTraceElement[] trace = cause.getStackTrace();
    String where = trace.length == 0 ? "" : " at " + trace[0];
    return Bytes.toArray(
        "createos-emulator: " + program + " crashed: " + Bytes.fromText(cause + where) + "\n");
  }
}
