package dev.createosemu.internal.simulated.commands.file;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;

final class Realpath extends Command {
  Realpath() {
    super(
        Options.of(
            "e|canonicalize-existing m|canonicalize-missing P|physical q|quiet"
                + " s|strip|no-symlinks z|zero relative-to="));
  }

  @Override
  protected int run(Invocation call) {
    String base = call.args().value("relative-to");
    int status = 0;
    for (String path : call.args().operands(1)) {
      try {
        String absolute = resolve(call, path);
        String shown = base == null ? absolute : Canonical.relative(absolute, resolve(call, base));
        call.out().print(shown + Operands.terminator(call));
      } catch (OsException e) {
        status = 1;
        if (!call.args().has("q")) {
          call.warn(FileText.quoteIfNeeded(path) + ": " + e.reason());
        }
      }
    }
    return status;
  }

  private static String resolve(Invocation call, String path) {
    if (!call.args().lastOf("P", "s").equals("s")) {
      return Canonical.asOptionsSay(call, path, "e", "m");
    }
    if (!call.args().has("m")) {
      call.files().stat(call.args().has("e") ? path : Paths.parent(path));
    }
    return Paths.normalize(Paths.join(call.process().directory(), path));
  }
}
