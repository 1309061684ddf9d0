package dev.createosemu.internal.simulated.shell.builtins;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.simulated.os.StubbedInstalls;
import dev.createosemu.internal.simulated.shell.run.Call;
import dev.createosemu.internal.simulated.shell.run.Programs;
import dev.createosemu.internal.simulated.shell.state.Jump;
import dev.createosemu.internal.simulated.shell.state.Option;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Message;
import dev.createosemu.internal.simulated.shell.syntax.Source;
import java.util.List;
import java.util.TreeMap;

/** The built-ins that run other code. */
final class Evaluation {
  private Evaluation() {}

  static int eval(Call call) {
    var source =
        Source.of(String.join(" ", call.operands()), call.isExtended() ? call.state().line() : 1);
    return call.shell().scripts().evaluate(source, ": eval");
  }

  static int source(Call call) {
    ShellState state = call.state();
    List<String> operands = call.operands();
    if (operands.isEmpty()) {
      throw Call.usage("filename argument required");
    }
    List<String> outer = state.arguments();
    boolean hasArguments = operands.size() > 1 && call.isExtended();
    if (hasArguments) {
      state.setArguments(operands.subList(1, operands.size()));
    }
    String path = findScript(call, operands.get(0));
    try {
      return call.shell().scripts().source(path);
    } catch (OsException e) {
      if (!call.isExtended()) {
        String reason =
            e.errno() == Errno.ENOENT ? state.dialect().say(Message.NO_FILE) : e.reason();
        throw state.failure(Message.CANNOT_READ, path, reason);
      }
      state.report(path + ": " + e.reason());
      return 1;
    } finally {
      if (hasArguments) {
        state.setArguments(outer);
      }
    }
  }

  static int exec(Call call) {
    ShellState state = call.state();
    call.refuseInAsh("-a");
    Arguments arguments = call.isExtended() ? call.parse(Options.of("a= c l")) : null;
    List<String> words = arguments == null ? call.arguments() : arguments.operands();
    if (words.isEmpty()) {
      return 0;
    }
    var programs = new Programs(call.shell());
    String name = words.get(0);
    int status = Programs.NOT_FOUND;
    if (programs.locate(name) == null
        && !StubbedInstalls.mayExplain(call.process().kernel(), words)) {
      call.warn(name + ": not found");
    } else if (arguments == null) {
      status = programs.exec(words, name, state.environment());
    } else {
      String shown = (arguments.has("l") ? "-" : "") + arguments.value("a", name);
      status =
          programs.exec(words, shown, arguments.has("c") ? new TreeMap<>() : state.environment());
    }
    if (state.isInteractive() || state.isOn(Option.EXECFAIL)) {
      return status;
    }
    throw new Jump(Jump.Kind.EXIT, status);
  }

  static int let(Call call) {
    if (call.operands().isEmpty()) {
      throw new CommandFailure("expression expected");
    }
    long value = 0;
    for (String expression : call.operands()) {
      value = call.shell().expander().arithmetic(expression);
    }
    return value == 0 ? 1 : 0;
  }

  static int builtin(Call call) {
    List<String> words = call.operands();
    if (words.isEmpty()) {
      return 0;
    }
    if (call.shell().builtin(words.get(0)) == null) {
      throw new CommandFailure(words.get(0) + ": not a shell builtin");
    }
    return call.shell().commands().runPlain(words);
  }

  /** A bare name is looked for in {@code PATH}. Only bash then tries the working directory. */
  private static String findScript(Call call, String name) {
    if (name.contains("/") || !call.state().isOn(Option.SOURCEPATH)) {
      return name;
    }
    for (String directory : new Programs(call.shell()).searchPath().split(":", -1)) {
      Stat stat = call.process().files().statOrNull(Paths.join(directory, name));
      if (stat != null && stat.isRegular()) {
        return Paths.join(directory, name);
      }
    }
    if (!call.isExtended()) {
      throw new CommandFailure(name + ": not found");
    }
    return name;
  }
}
