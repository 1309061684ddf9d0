package dev.createosemu.internal.simulated.commands.pattern.sed;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.os.Descriptors;
import dev.createosemu.internal.simulated.os.Input;
import dev.createosemu.internal.simulated.os.OpenMode;
import dev.createosemu.internal.simulated.os.Output;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The files that a script names. One that cannot be read counts as empty, as POSIX asks. */
final class SideFiles implements AutoCloseable {
  private final Descriptors fds;
  private final char terminator;
  private final LineWriter stdout;
  private final Map<String, LineWriter> writers = new LinkedHashMap<>();
  private final Map<String, Input> readers = new LinkedHashMap<>();

  SideFiles(Invocation call, Set<String> outputFiles) {
    this.fds = call.process().fds();
    this.terminator = Sed.terminator(call);
    this.stdout = new LineWriter(call.out(), terminator);
    for (String name : outputFiles) {
      Output out = name.equals("/dev/stdout") ? call.out() : fds.output(create(name));
      writers.put(name, new LineWriter(out, terminator));
    }
  }

  LineWriter stdout() {
    return stdout;
  }

  void write(String name, String line, boolean terminated) {
    LineWriter writer = Objects.requireNonNull(writers.get(name));
    writer.line(line, terminated);
    writer.flush();
  }

  void copy(String name, LineWriter target) {
    Output out = target.settled();
    try (Input input = open(name)) {
      input.copyTo(out);
    } catch (OsException unreadable) {
      // It counts as empty.
    }
  }

  /** Returns a file's next line with its terminator, or null. */
  @Nullable String readLine(String name) {
    try {
      Input input = readers.computeIfAbsent(name, this::open);
      String line = input.readRecord(terminator);
      return line != null && input.wasTerminated() ? line + terminator : line;
    } catch (OsException unreadable) {
      return null;
    }
  }

  /** Makes {@link #readLine} start each file afresh. */
  void rewind() {
    readers.values().forEach(Input::close);
    readers.clear();
  }

  @Override
  public void close() {
    rewind();
  }

  private Input open(String name) {
    return name.equals("/dev/stdin") ? fds.input(0) : fds.openInput(name);
  }

  private int create(String name) {
    try {
      return name.equals("/dev/stderr") ? 2 : fds.open(name, OpenMode.TRUNCATE);
    } catch (OsException e) {
      throw Sed.cannotOpen(name, e);
    }
  }
}
