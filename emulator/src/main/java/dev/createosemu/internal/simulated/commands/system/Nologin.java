package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;

final class Nologin extends Command {
  Nologin() {
    super(Options.NONE.unparsed());
  }

  @Override
  protected int run(Invocation call) {
    call.out().println("This account is currently not available.");
    return 1;
  }
}
