package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;

final class Groupadd extends Command {
  Groupadd() {
    super(Options.of("f|force g|gid= r|system"), /* failureCode= */ 2);
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    AccountFile groups = AccountFile.GROUP;
    String name = args.operands(1, 1).get(0);
    if (args.has("f") && groups.find(call, name).isPresent()) {
      return 0;
    }
    groups.requireNewName(call, name);
    String wanted = args.value("g");
    boolean givesWay = args.has("f") && wanted != null && groups.find(call, wanted).isPresent();
    groups.add(call, name, "x", groups.newId(call, givesWay ? null : wanted, args.has("r")), "");
    return 0;
  }
}
