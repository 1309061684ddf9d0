package dev.createosemu.internal.simulated.shell.builtins;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.os.Descriptors;
import dev.createosemu.internal.simulated.os.Input;
import dev.createosemu.internal.simulated.shell.expand.VariableAccess;
import dev.createosemu.internal.simulated.shell.run.Call;
import dev.createosemu.internal.simulated.shell.state.Value;
import java.util.ArrayList;
import java.util.List;

/** {@code mapfile}, also called {@code readarray}. */
final class Mapfile {
  private Mapfile() {}

  static int run(Call call) {
    Arguments arguments = call.parse(Options.of("c= C= d= n= O= s= t u="));
    if (arguments.has("C")) {
      throw CommandFailure.unsupported("the option -C");
    }
    String name = arguments.operands().isEmpty() ? "MAPFILE" : arguments.operands().get(0);
    call.variables().require(name);
    List<VariableAccess.Element> elements = new ArrayList<>();
    for (String line : read(call, arguments)) {
      String subscript = elements.isEmpty() ? arguments.value("O") : null;
      elements.add(new VariableAccess.Element(subscript, false, line));
    }
    call.variables().setArray(name, elements, arguments.has("O"));
    return 0;
  }

  private static List<String> read(Call call, Arguments arguments) {
    char delimiter = Read.delimiter(arguments.value("d", "\n"));
    boolean trims = arguments.has("t") || delimiter == 0;
    long most = arguments.count("n", 0);
    long toSkip = arguments.count("s", 0);
    int fd = Read.descriptor(call, arguments.value("u", "0"));
    Descriptors fds = call.process().fds();
    List<String> lines = new ArrayList<>();
    long bytes = 0;
    try (Input input = most == 0 ? fds.input(fd) : fds.exactInput(fd)) {
      while (most == 0 || lines.size() < most) {
        String line = input.readRecord(delimiter);
        if (line == null) {
          break;
        }
        if (toSkip-- <= 0) {
          bytes += (long) line.length() + Value.ELEMENT_OVERHEAD_BYTES;
          call.process().checkSize(bytes);
          lines.add(trims || !input.wasTerminated() ? line : line + delimiter);
        }
      }
    } catch (OsException e) {
      throw new CommandFailure(fd + ": " + e.reason());
    }
    return lines;
  }
}
