package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.machine.Users;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;

final class Whoami extends Command {
  Whoami() {
    super(Options.NONE);
  }

  @Override
  protected int run(Invocation call) {
    call.args().operands(0, 0);
    int uid = call.process().identity().uid();
    Users.User user =
        call.files()
            .users()
            .user(uid)
            .orElseThrow(() -> new CommandFailure("cannot find name for user ID " + uid));
    call.out().println(user.name());
    return 0;
  }
}
