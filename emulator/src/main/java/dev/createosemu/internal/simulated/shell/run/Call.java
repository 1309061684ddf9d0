package dev.createosemu.internal.simulated.shell.run;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.shell.expand.VariableAccess;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.syntax.Assignment;
import dev.createosemu.internal.simulated.shell.syntax.Dialect;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Message;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Word;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.Declared;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One use of a built-in.
 *
 * @param arguments without the name
 * @param words the command as it was written, or nothing if another built-in made the call
 */
public record Call(Shell shell, String name, List<String> arguments, List<Word> words) {
  private static final int BAD_USAGE = 2;

  public ShellState state() {
    return shell.state();
  }

  public GuestProcess process() {
    return shell.process();
  }

  public VariableAccess variables() {
    return shell.expander().variables();
  }

  public boolean isExtended() {
    return state().has(Trait.EXTENDED_BUILTINS);
  }

  public void println(String line) {
    process().out().println(line);
  }

  public void warn(String message) {
    state().report(name + ": " + message);
  }

  public void warn(CommandFailure failure) {
    state().report(name + ": ", failure);
  }

  /** Reads the options, which must be all that the real built-in has. */
  public Arguments parse(Options options) {
    try {
      return options.beforeOperands().parse(arguments);
    } catch (CommandFailure e) {
      String option = e.reason().replaceFirst("(?s)[^']*'(-.?).*", "$1");
      throw e.reason().endsWith("requires an argument")
          ? usage(option + ": option requires an argument")
          : usage(state().dialect().say(Message.BAD_OPTION, option));
    }
  }

  /** Fails if the first argument fits a pattern of options that ash has, and only bash here. */
  public void refuseInAsh(String options) {
    if (state().dialect() == Dialect.ASH
        && !arguments.isEmpty()
        && arguments.get(0).matches(options)) {
      throw CommandFailure.unsupported(arguments.get(0) + " in ash");
    }
  }

  /** Returns the arguments of a built-in that has no options. */
  public List<String> operands() {
    boolean marked = !arguments.isEmpty() && arguments.get(0).equals("--");
    return marked ? arguments.subList(1, arguments.size()) : arguments;
  }

  /** Handles each operand, going on after a failure. Returns 1 if the action was false for any. */
  public int forEach(List<String> operands, Predicate<String> action) {
    int status = 0;
    for (String operand : operands) {
      try {
        status = action.test(operand) ? status : 1;
      } catch (CommandFailure e) {
        if (state().dialect().isSpecialBuiltin(name)) {
          throw e;
        }
        warn(e);
        status = 1;
      }
    }
    return status;
  }

  /** Returns the array assignment that this argument stands for, if it was written as one. */
  public @Nullable Assignment arrayAssignment(String argument) {
    for (Word word : words) {
      if (word.text().equals(argument)
          && word.parts().get(0) instanceof Declared declared
          && declared.assignment().elements() != null) {
        return declared.assignment();
      }
    }
    return null;
  }

  public static CommandFailure usage(String message) {
    return new CommandFailure(BAD_USAGE, message);
  }
}
