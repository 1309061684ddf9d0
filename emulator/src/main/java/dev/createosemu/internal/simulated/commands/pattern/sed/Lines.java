package dev.createosemu.internal.simulated.commands.pattern.sed;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.os.Input;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The lines of several files as one stream. It looks ahead only when asked whether more follow. */
final class Lines implements AutoCloseable {
  private final Invocation call;
  private final Iterator<String> files;
  private final char terminator;
  private @Nullable Input input;
  private String fileName = "";
  private long number;
  private boolean terminated;

  Lines(Invocation call, List<String> files) {
    this.call = call;
    this.files = files.iterator();
    this.terminator = Sed.terminator(call);
  }

  /** Returns the number of the last line read. */
  long number() {
    return number;
  }

  String fileName() {
    return fileName;
  }

  boolean wasTerminated() {
    return terminated;
  }

  boolean hasNext() {
    try {
      while (input == null || input.peek() < 0) {
        if (!openNextFile()) {
          return false;
        }
      }
      return true;
    } catch (OsException e) {
      throw new CommandFailure(Sed.PANIC, "read error on " + fileName + ": " + e.reason());
    }
  }

  /** Returns the line that {@link #hasNext} has promised. */
  String next() {
    String line = Objects.requireNonNull(input).readRecord(terminator);
    terminated = input.wasTerminated();
    number++;
    return Objects.requireNonNull(line);
  }

  /** Moves to the next file that can be opened, reporting those that cannot. */
  boolean openNextFile() {
    close();
    while (input == null && files.hasNext()) {
      String name = files.next();
      try {
        input = open(name);
        fileName = name;
      } catch (OsException e) {
        call.error("can't read " + name + ": " + e.reason());
      }
    }
    return input != null;
  }

  @Override
  public void close() {
    if (input != null) {
      input.close();
      input = null;
    }
  }

  private Input open(String name) {
    if (call.args().has("i")) {
      InPlaceEdit.requireRegular(call, name);
      return call.process().fds().openInput(name);
    }
    boolean unbuffered = name.equals("-") && call.args().has("u");
    return unbuffered ? call.process().fds().exactInput(0) : call.open(name);
  }
}
