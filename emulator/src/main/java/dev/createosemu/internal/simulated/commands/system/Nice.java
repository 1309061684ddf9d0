package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.os.Launch;
import java.util.List;

/** CPU is shared by demand alone, so the adjustment is checked and changes nothing. */
final class Nice extends Command {
  Nice() {
    super(Options.of("n|adjustment=").numberMeans("n").beforeOperands(), Launching.OWN_FAILURE);
  }

  @Override
  protected int run(Invocation call) {
    String adjustment = call.args().value("n", "10");
    if (!adjustment.matches("[-+]?\\d+")) {
      throw new CommandFailure("invalid adjustment '" + adjustment + "'");
    }
    List<String> command = call.args().operands();
    if (command.isEmpty()) {
      throw CommandFailure.unsupported("printing the niceness");
    }
    return Launching.exec(call, Launch.of(command), command.get(0));
  }
}
