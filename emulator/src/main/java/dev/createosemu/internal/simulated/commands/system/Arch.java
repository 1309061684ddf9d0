package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;

final class Arch extends Command {
  Arch() {
    super(Options.NONE);
  }

  @Override
  protected int run(Invocation call) {
    call.args().operands(0, 0);
    call.out().println(Uname.ARCHITECTURE);
    return 0;
  }
}
