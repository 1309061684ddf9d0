package dev.createosemu.internal.simulated.commands.file;

import static dev.createosemu.internal.simulated.commands.file.FileText.quote;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;

final class Rmdir extends Command {
  Rmdir() {
    super(Options.of("p|parents v|verbose ignore-fail-on-non-empty"));
  }

  @Override
  protected int run(Invocation call) {
    for (String operand : call.args().operands(1)) {
      String path = operand;
      String noun = "";
      while (remove(call, path, noun) && call.args().has("p") && Paths.split(path).size() > 1) {
        path = Paths.parent(path);
        noun = "directory ";
      }
    }
    return call.status();
  }

  private static boolean remove(Invocation call, String path, String noun) {
    if (call.args().has("v")) {
      call.out().println("rmdir: removing directory, " + quote(path));
    }
    try {
      call.files().removeDirectory(path);
      return true;
    } catch (OsException e) {
      if (e.errno() != Errno.ENOTEMPTY || !call.args().has("ignore-fail-on-non-empty")) {
        call.error("failed to remove " + noun + quote(path) + ": " + e.reason());
      }
      return false;
    }
  }
}
