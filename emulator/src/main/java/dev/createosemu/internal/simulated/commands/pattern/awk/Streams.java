package dev.createosemu.internal.simulated.commands.pattern.awk;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Subshell;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.OpenMode;
import dev.createosemu.internal.simulated.os.Output;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The files and commands that an awk program has open, by the names that it gave them. */
final class Streams {
  private final Invocation call;
  private final GuestProcess process;
  private final Regexes regexes;
  private final Map<String, Output> outputs = new LinkedHashMap<>();
  private final Map<String, RecordReader> inputs = new LinkedHashMap<>();
  private final Map<String, Subshell> commands = new LinkedHashMap<>();

  Streams(Invocation call, Regexes regexes) {
    this.call = call;
    this.process = call.process();
    this.regexes = regexes;
  }

  void print(String operator, String name, String text) {
    if (name.equals("/dev/stderr")) {
      process.err().print(text);
    } else if (name.equals("/dev/stdout") || name.equals("-")) {
      process.out().print(text);
    } else {
      outputs.computeIfAbsent(name, unused -> openOutput(operator, name)).print(text);
    }
  }

  /** Fails with an {@code OsException} if the file cannot be read. */
  @Nullable String read(String operator, String name, String separator) {
    RecordReader reader = inputs.get(name);
    if (reader == null) {
      flush();
      reader =
          new RecordReader(
              operator.equals("|") ? process.fds().input(start(name, true)) : call.open(name),
              regexes);
      inputs.put(name, reader);
    }
    return reader.next(separator);
  }

  void flush() {
    process.out().flush();
    outputs.values().forEach(Output::flush);
  }

  /** Returns a command's exit code, 0 for a file, and -1 for a name that is not open. */
  int close(String name) {
    Output output = outputs.remove(name);
    RecordReader reader = inputs.remove(name);
    Subshell command = commands.remove(name);
    if (output != null) {
      process.out().flush();
      output.close();
    }
    if (reader != null) {
      reader.input().close();
    }
    return command != null ? command.finish().code() : output == null && reader == null ? -1 : 0;
  }

  void closeOutputs() {
    // mawk lets its pipes finish before it flushes its own output.
    String pending = process.out().takePending();
    List.copyOf(outputs.keySet()).forEach(this::close);
    process.out().print(pending);
  }

  private Output openOutput(String operator, String name) {
    try {
      OpenMode mode = operator.equals(">") ? OpenMode.TRUNCATE : OpenMode.APPEND;
      return process
          .fds()
          .output(operator.equals("|") ? start(name, false) : process.fds().open(name, mode));
    } catch (OsException e) {
      throw new CommandFailure("cannot open \"" + name + "\" for output (" + e.reason() + ")");
    }
  }

  private int start(String command, boolean reading) {
    Subshell shell =
        reading ? Subshell.reading(process, command) : Subshell.writing(process, command);
    commands.put(command, shell);
    return shell.fd();
  }
}
