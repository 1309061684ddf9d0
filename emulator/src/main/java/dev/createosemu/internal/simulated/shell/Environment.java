package dev.createosemu.internal.simulated.shell;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.shell.run.Programs;
import dev.createosemu.internal.simulated.shell.state.Attribute;
import dev.createosemu.internal.simulated.shell.state.Option;
import dev.createosemu.internal.simulated.shell.state.ShellFunction;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.state.Variable;
import dev.createosemu.internal.simulated.shell.state.Variables;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Names;
import dev.createosemu.internal.simulated.shell.syntax.Parser;
import dev.createosemu.internal.simulated.shell.syntax.Statement;
import dev.createosemu.internal.simulated.shell.syntax.Statement.FunctionDefinition;
import java.util.Map;
import java.util.function.Function;

/** Gives a new shell its variables, from its environment and its own defaults. */
final class Environment {
  private static final Variable EXPORTED = Variable.UNSET.with(Attribute.EXPORTED, true);

  private Environment() {}

  static void importInto(ShellState state) {
    GuestProcess process = state.process();
    Variables variables = state.variables();
    boolean extended = state.has(Trait.SPECIAL_VARIABLES);
    variables.put("PATH", Variable.of(Programs.STANDARD_PATH));
    if (state.has(Trait.COMMON_EXTENSIONS)) {
      variables.put("HOSTNAME", Variable.of(process.kernel().hostname()));
    }
    if (extended) {
      variables.put("OPTERR", Variable.of("1"));
      variables.put("OLDPWD", EXPORTED);
    }
    for (Map.Entry<String, String> entry : process.environment().entrySet()) {
      String name = entry.getKey();
      if (extended && name.startsWith(ShellFunction.EXPORT_PREFIX)) {
        importFunction(state, name, entry.getValue());
      } else if (extended || Names.isName(name)) {
        variables.put(name, EXPORTED.with(entry.getValue()));
      }
    }
    variables.put("IFS", ShellState.DEFAULT_SEPARATORS);
    variables.put("OPTIND", "1");
    variables.put("PS4", "+ ");
    variables.put(
        "PPID",
        Variable.of(Integer.toString(process.parentPid())).with(Attribute.READ_ONLY, extended));
    variables.put("PWD", EXPORTED);
    state.setDirectory(logicalDirectory(process));
    if (extended) {
      int level = Math.max(0, Names.smallNumber(variables.text("SHLVL", "")));
      variables.put("SHLVL", EXPORTED.with(Integer.toString(level + 1)));
    }
  }

  /** Turns on the options that a parent has exported, over those of the command line. */
  static void importOptions(ShellState state) {
    if (state.has(Trait.SPECIAL_VARIABLES) && !state.isOn(Option.PRIVILEGED)) {
      turnOn(state, "SHELLOPTS", state.options()::require);
      turnOn(state, "BASHOPTS", state.options()::requireShopt);
    }
  }

  private static void turnOn(ShellState state, String variable, Function<String, Option> options) {
    for (String label : state.process().environment().getOrDefault(variable, "").split(":", -1)) {
      try {
        Option option = label.isEmpty() ? null : options.apply(label);
        if (option != null && option != Option.LOGIN_SHELL) {
          state.options().set(option, true);
        }
      } catch (CommandFailure e) {
        state.report("", e);
      }
    }
  }

  /** Returns {@code PWD} if it names the working directory, and otherwise the real path. */
  static String logicalDirectory(GuestProcess process) {
    String claimed = process.environment().getOrDefault("PWD", "");
    boolean valid =
        claimed.startsWith("/")
            && process.files().isDirectory(claimed)
            && process.files().realPath(claimed).equals(process.directory());
    return valid ? claimed : process.directory();
  }

  private static void importFunction(ShellState state, String variable, String definition) {
    String name =
        variable
            .substring(ShellFunction.EXPORT_PREFIX.length())
            .replace(ShellFunction.EXPORT_SUFFIX, "");
    // The exporting shell may have had extended patterns on when it read the function.
    state.options().set(Option.EXTGLOB, true);
    Statement statement = Parser.onlyCommand("f " + definition, state);
    state.options().set(Option.EXTGLOB, false);
    if (statement instanceof FunctionDefinition function) {
      state
          .functions()
          .put(name, new ShellFunction(function.body(), "environment", function.line(), true));
    } else {
      state.report("error importing function definition for `" + name + "'");
    }
  }
}
