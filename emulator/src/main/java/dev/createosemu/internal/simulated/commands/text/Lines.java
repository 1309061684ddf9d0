package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Input;
import dev.createosemu.internal.simulated.os.Output;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads and writes lines, which end in a NUL instead of a newline under {@code -z}. */
public record Lines(GuestProcess process, char terminator) {
  /** What a command usually takes over a line, with the next for each of its bytes. */
  private static final int NANOS_PER_LINE = 200;

  private static final int NANOS_PER_BYTE = 6;

  /** What holding a line costs beyond its bytes, so that endless empty ones meet the budget too. */
  private static final int OVERHEAD_BYTES = 24;

  /** For a command that declares the option {@code -z}. */
  public static Lines of(Invocation call) {
    return new Lines(call.process(), call.args().has("z") ? '\0' : '\n');
  }

  public static long heldBytes(String line) {
    return (long) line.length() + OVERHEAD_BYTES;
  }

  /** Returns the next line without its terminator, or null at the end. */
  public @Nullable String read(Input input) {
    String line = input.readRecord(terminator);
    if (line != null) {
      process.spend(NANOS_PER_LINE + (long) NANOS_PER_BYTE * line.length());
    }
    return line;
  }

  public void forEach(Input input, Consumer<String> action) {
    for (String line = read(input); line != null; line = read(input)) {
      action.accept(line);
    }
  }

  /** Returns the line just read as it was in the input, where the last may lack its terminator. */
  String asRead(String line, Input input) {
    return input.wasTerminated() ? line + terminator : line;
  }

  public void write(Output out, String line) {
    out.print(line);
    out.write(terminator);
  }
}
