package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.os.Launch;
import java.util.List;

/** Every emulated program flushes before it waits, so no buffering is left to turn off. */
final class Stdbuf extends Command {
  Stdbuf() {
    super(Options.of("e|error= i|input= o|output=").beforeOperands(), Launching.OWN_FAILURE);
  }

  @Override
  protected int run(Invocation call) {
    List<String> command = call.args().operands(1);
    if (call.args().given().isEmpty()) {
      throw new CommandFailure("you must specify a buffering mode option");
    }
    for (Arguments.Given option : call.args().given()) {
      if (!option.value().matches("L|\\d+[KMG]?B?")) {
        throw new CommandFailure("invalid mode '" + option.value() + "'");
      }
    }
    return Launching.exec(call, Launch.of(command), command.get(0));
  }
}
