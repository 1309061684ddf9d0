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
  private final int failureCode;

  protected Command(Options options) {
    this(options, 1);
  }

  /** Takes the exit code for bad usage and other failures. */
  protected Command(Options options, int failureCode) {
    this.options = options;
    this.failureCode = failureCode;
  }

  public final Options options() {
    return options;
  }

  /** Whether this use is emulated, for a program such as {@code python3} of which few are. */
  public boolean isEmulated(List<String> commandLine) {
    return true;
  }

  @Override
  public final int run(GuestProcess process) {
    List<String> words = process.arguments();
    String name = Paths.name(words.get(0));
    String version = words.size() == 2 ? Versions.of(name) : null;
    if (version != null && words.get(1).equals("--version")) {
      BusyBox.check(process, name, "--version");
      process.out().println(version);
      return 0;
    }
    if (version != null && words.get(1).equals("--help")) {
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
      return e.exitCode(failureCode);
    } catch (WriteException e) {
      process.err().println(name + ": write error: " + e.reason());
      return failureCode;
    } catch (OsException e) {
      process.err().println(name + ": " + e.reason());
      return failureCode;
    }
  }

  /** Does the work, and returns the exit code: usually {@link Invocation#status}. */
  protected abstract int run(Invocation call);
}
