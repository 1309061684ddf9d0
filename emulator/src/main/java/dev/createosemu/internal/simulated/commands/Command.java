package dev.createosemu.internal.simulated.commands;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Program;
import dev.createosemu.internal.simulated.os.WriteException;
import java.util.List;

/** An emulated program. A new instance serves each run, so a command may keep state in fields. */
public abstract class Command implements Program {
  private final Options options;

  protected Command(Options options) {
    this.options = options;
  }

  public final Options options() {
    return options;
  }

  @Override
  public final int run(GuestProcess process) {
    List<String> words = process.arguments();
    String version =
        words.size() == 2 && words.get(1).equals("--version")
            ? Versions.of(Paths.name(words.get(0)))
            : null;
    if (version != null) {
      BusyBox.check(process, Paths.name(words.get(0)), "--version");
      process.out().println(version);
      return 0;
    }
    String name = Paths.name(words.get(0));
    if (words.size() == 2 && words.get(1).equals("--help") && Versions.of(name) != null) {
      process.out().print(options.help(name));
      return 0;
    }
    return run(process, words);
  }

  /** Runs a command line in the given process, as a shell does with a built-in. */
  public final int run(GuestProcess process, List<String> commandLine) {
    String name = Paths.name(commandLine.get(0));
    try {
      Arguments arguments = options.parse(commandLine.subList(1, commandLine.size()));
      BusyBox.checkOptions(process, name, arguments);
      int code = run(new Invocation(process, name, arguments));
      process.out().flush();
      return code;
    } catch (CommandFailure e) {
      e.report(process.err(), name + ": ");
      return e.exitCode(failureCode());
    } catch (WriteException e) {
      process.err().println(name + ": write error: " + e.reason());
      return failureCode();
    } catch (OsException e) {
      process.err().println(name + ": " + e.reason());
      return failureCode();
    }
  }

  /** Does the work, and returns the exit code: usually {@link Invocation#status}. */
  protected abstract int run(Invocation call);

  /** Returns the exit code for bad usage and for trouble. */
  protected int failureCode() {
    return 1;
  }
}
