package dev.createosemu.internal.guest.commands.system;

import dev.createosemu.internal.guest.commands.Command;
import dev.createosemu.internal.guest.commands.CommandFailure;
import dev.createosemu.internal.guest.commands.Invocation;
import dev.createosemu.internal.guest.commands.Options;
import dev.createosemu.internal.guest.os.Users;

final class Whoami extends Command {
  Whoami() {
    super(Options.NONE);
  }

  @Override
  protected int run(Invocation call) {
    call.args().operands(0, 0);
    int uid = call.process().identity().uid();
    Users.User user =
        new Users(call.files())
            .user(uid)
            .orElseThrow(() -> new CommandFailure("cannot find name for user ID " + uid));
    call.out().println(user.name());
    return 0;
  }
}
