package dev.createosemu.internal.guest.commands.file;

import dev.createosemu.internal.guest.commands.Command;
import dev.createosemu.internal.guest.commands.Invocation;
import dev.createosemu.internal.guest.commands.Options;
import dev.createosemu.internal.guest.fs.Paths;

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
