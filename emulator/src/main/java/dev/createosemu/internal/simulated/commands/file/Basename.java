package dev.createosemu.internal.simulated.commands.file;

import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import java.util.List;

final class Basename extends Command {
  Basename() {
    super(Options.of("a|multiple s|suffix= z|zero").beforeOperands());
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    if (args.has("a") || args.has("s")) {
      args.operands(1).forEach(path -> print(call, path, args.value("s", "")));
    } else {
      List<String> operands = args.operands(1, 2);
      print(call, operands.get(0), operands.size() == 2 ? operands.get(1) : "");
    }
    return 0;
  }

  private static void print(Invocation call, String path, String suffix) {
    String name = Paths.name(path);
    int cut = name.endsWith(suffix) && !name.equals(suffix) ? suffix.length() : 0;
    call.out().print(name.substring(0, name.length() - cut) + Operands.terminator(call));
  }
}
