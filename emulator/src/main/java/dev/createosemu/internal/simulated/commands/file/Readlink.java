package dev.createosemu.internal.simulated.commands.file;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;

final class Readlink extends Command {
  Readlink() {
    super(
        Options.of(
            "e|canonicalize-existing f|canonicalize m|canonicalize-missing n|no-newline"
                + " q|s|quiet|silent v|verbose z|zero"));
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    boolean bare = args.has("n") && args.operands().size() == 1;
    int status = 0;
    for (String path : args.operands(1)) {
      try {
        String target =
            args.lastOf("e", "f", "m").isEmpty()
                ? call.files().readLink(path)
                : Canonical.asOptionsSay(call, path, "e", "f", "m");
        call.out().print(target + (bare ? "" : Operands.terminator(call)));
      } catch (OsException e) {
        status = 1;
        if (args.lastOf("q", "v").equals("v")) {
          call.warn(path + ": " + e.reason());
        }
      }
    }
    return status;
  }
}
