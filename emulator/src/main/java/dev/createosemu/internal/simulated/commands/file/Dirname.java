package dev.createosemu.internal.simulated.commands.file;

import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;

final class Dirname extends Command {
  Dirname() {
    super(Options.of("z|zero"));
  }

  @Override
  protected int run(Invocation call) {
    for (String path : call.args().operands(1)) {
      call.out().print(Paths.parent(path) + Operands.terminator(call));
    }
    return 0;
  }
}
