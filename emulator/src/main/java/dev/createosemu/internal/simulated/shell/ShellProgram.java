package dev.createosemu.internal.simulated.shell;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Input;
import dev.createosemu.internal.simulated.os.Program;
import dev.createosemu.internal.simulated.os.Terminal;
import dev.createosemu.internal.simulated.shell.builtins.Builtins;
import dev.createosemu.internal.simulated.shell.run.Interaction;
import dev.createosemu.internal.simulated.shell.run.Programs;
import dev.createosemu.internal.simulated.shell.run.SharedInput;
import dev.createosemu.internal.simulated.shell.run.Shell;
import dev.createosemu.internal.simulated.shell.run.Tail;
import dev.createosemu.internal.simulated.shell.state.CallStack;
import dev.createosemu.internal.simulated.shell.state.Jump;
import dev.createosemu.internal.simulated.shell.state.Option;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.state.SpecialVariables;
import dev.createosemu.internal.simulated.shell.syntax.Dialect;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Message;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Source;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code bash} or {@code sh}: reads the command line and start-up files, then the commands. */
record ShellProgram(Dialect dialect) implements Program {
  private static final int BAD_USAGE = 2;

  @Override
  public int run(GuestProcess process) {
    var state = new ShellState(process, dialect);
    Environment.importInto(state);
    try {
      var commandLine = new CommandLine(state);
      if (commandLine.asksForVersion()) {
        process
            .out()
            .println(
                "GNU bash, version %s (%s)"
                    .formatted(SpecialVariables.VERSION, SpecialVariables.MACHINE));
        return 0;
      }
      Environment.importOptions(state);
      var shell = new Shell(state, Builtins::find);
      return shell.runToExit(() -> run(shell, commandLine));
    } catch (CommandFailure e) {
      String start = dialect.has(Trait.EXTENDED_START_UP) ? ": " : ": 0: ";
      e.report(process.err(), process.arguments().get(0) + start);
      return e.exitCode(BAD_USAGE);
    }
  }

  private int run(Shell shell, CommandLine commandLine) {
    ShellState state = shell.state();
    if (state.isInteractive()) {
      startInteraction(shell);
    }
    for (String file : commandLine.startUpFiles()) {
      readStartUpFile(shell, file);
    }
    if (state.isOn(Option.COMMAND_STRING)) {
      return runString(shell, commandLine.script());
    }
    if (!state.isOn(Option.STANDARD_INPUT)) {
      return runFile(shell, commandLine.script());
    }
    return state.isInteractive()
        ? new Interaction(shell).run()
        : shell.scripts().run(Source.of(more -> SharedInput.readLine(shell, 0)), "", Tail.NO);
  }

  private int runString(Shell shell, String script) {
    boolean execs = dialect.has(Trait.EXECS_COMMAND_STRING);
    try {
      return shell.scripts().run(Source.of(script, 1), ": -c", execs ? Tail.IF_PLAIN : Tail.NO);
    } catch (Jump jump) {
      boolean oddCode =
          jump.kind() == Jump.Kind.FATAL_ERROR
              && !dialect.has(Trait.FATAL_ERRORS)
              && !shell.state().isOn(Option.ERREXIT);
      // An unset variable ends a script with 1, but bash -c with 127.
      return oddCode ? Programs.NOT_FOUND : jump.status();
    }
  }

  private int runFile(Shell shell, String name) {
    GuestProcess process = shell.process();
    boolean searches =
        dialect.has(Trait.EXTENDED_START_UP)
            && !name.contains("/")
            && process.files().statOrNull(name) == null;
    String found = searches ? process.findProgram(name, new Programs(shell).searchPath()) : null;
    String path = Objects.requireNonNullElse(found, name);
    try (Input input = process.fds().openInput(path)) {
      if (input.peek() == 0x7F || input.peek() == 0) {
        throw new CommandFailure(Programs.NOT_EXECUTABLE, name + ": cannot execute binary file");
      }
      shell.state().calls().push(new CallStack.Frame("main", path, 0));
      return shell.scripts().run(Source.of(more -> nextLine(input)), "", Tail.NO);
    } catch (OsException e) {
      boolean missing = e.errno() == Errno.ENOENT;
      int code = missing ? Programs.NOT_FOUND : Programs.NOT_EXECUTABLE;
      throw new CommandFailure(
          dialect.has(Trait.EXTENDED_START_UP) ? code : BAD_USAGE,
          dialect.say(
              Message.CANNOT_READ, name, missing ? dialect.say(Message.NO_FILE) : e.reason()));
    }
  }

  private static @Nullable String nextLine(Input input) {
    String line = input.readLine();
    return line != null && input.wasTerminated() ? line + "\n" : line;
  }

  private void startInteraction(Shell shell) {
    ShellState state = shell.state();
    GuestProcess process = shell.process();
    Terminal terminal = process.tree().terminal();
    state.options().set(Option.EXPAND_ALIASES, true);
    state.options().set(Option.HISTEXPAND, dialect.has(Trait.EXTENDED_START_UP));
    state.options().set(Option.MONITOR, terminal != null);
    if (terminal == null) {
      process.err().println(Paths.name(state.name()) + ": no job control in this shell");
    } else {
      process.leadNewGroup();
      terminal.setForeground(process.groupId());
    }
    String prompt = dialect.say(Message.PROMPT, process.identity().isRoot() ? "#" : "$");
    state.variables().put("PS1", state.variables().text("PS1", prompt));
    state.variables().put("PS2", state.variables().text("PS2", "> "));
    shell.traps().startInteraction();
  }

  private static void readStartUpFile(Shell shell, String path) {
    try {
      shell.scripts().source(path);
    } catch (OsException e) {
      if (e.errno() != Errno.ENOENT) {
        shell.state().report(path + ": " + e.reason());
      }
    } catch (Jump jump) {
      if (jump.kind() == Jump.Kind.EXIT) {
        throw jump;
      }
    }
  }
}
