package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import java.util.stream.Stream;

final class Useradd extends Command {
  private static final int HOME_MODE = 0750;

  Useradd() {
    super(
        Options.of(
            "c|comment= d|home-dir|home= g|gid= G|groups= l|no-log-init m|create-home"
                + " M|no-create-home r|system s|shell= u|uid= U|user-group"),
        /* failureCode= */ 2);
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    String name = args.operands(1, 1).get(0);
    var user =
        new NewUser(
            name,
            args.value("u"),
            args.has("r"),
            args.value("g"),
            args.value("c", ""),
            args.value("d", "/home/" + name),
            args.value("s", "/bin/sh"));
    user.add(
        call, args.values("G").stream().flatMap(list -> Stream.of(list.split(",", -1))).toList());
    if (args.has("m")) {
      user.makeHome(call, HOME_MODE);
    }
    return 0;
  }
}
