package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.machine.Identity;
import dev.createosemu.internal.machine.Users;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import java.util.stream.Collectors;

final class Groups extends Command {
  Groups() {
    super(Options.NONE);
  }

  @Override
  protected int run(Invocation call) {
    var users = call.files().users();
    if (call.args().operands().isEmpty()) {
      call.out().println(names(users, call.process().identity()));
    }
    for (String user : call.args().operands()) {
      call.out().println(user + " : " + names(users, Id.named(users, user)));
    }
    return 0;
  }

  private static String names(Users users, Identity who) {
    return Id.groups(users, who).mapToObj(users::groupName).collect(Collectors.joining(" "));
  }
}
