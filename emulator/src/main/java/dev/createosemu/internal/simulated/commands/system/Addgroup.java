package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import java.util.List;

final class Addgroup extends Command {
  Addgroup() {
    super(Options.of("g|gid= S|system"));
  }

  @Override
  protected int run(Invocation call) {
    Adduser.requireDialect(call);
    Arguments args = call.args();
    List<String> names = args.operands(1, 2);
    if (names.size() == 2) {
      return Adduser.join(call, names.get(0), names.get(1));
    }
    AccountFile groups = AccountFile.GROUP;
    groups.requireNewName(call, names.get(0));
    groups.add(call, names.get(0), "x", groups.newId(call, args.value("g"), args.has("S")), "");
    return 0;
  }
}
