package dev.createosemu.internal.simulated.shell.builtins;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.shell.expand.Reference;
import dev.createosemu.internal.simulated.shell.expand.VariableAccess;
import dev.createosemu.internal.simulated.shell.run.Call;
import dev.createosemu.internal.simulated.shell.state.ShellState;

/** {@code unset}. */
final class Unset {
  private static final Options OPTIONS = Options.of("f n v");

  private Unset() {}

  static int run(Call call) {
    Arguments arguments = call.parse(OPTIONS);
    return call.forEach(arguments.operands(), name -> unset(call, arguments, name));
  }

  private static boolean unset(Call call, Arguments arguments, String name) {
    ShellState state = call.state();
    VariableAccess variables = call.variables();
    boolean either = call.isExtended() && !arguments.has("v") && !arguments.has("n");
    Reference reference = arguments.has("f") ? null : variables.parse(name);
    if (arguments.has("f")
        || (either && (reference == null || state.variables().find(reference.name()) == null))) {
      state.functions().remove(name);
    } else {
      Reference target = reference == null ? variables.require(name) : reference;
      variables.unset(arguments.has("n") ? target : variables.resolve(target));
    }
    return true;
  }
}
