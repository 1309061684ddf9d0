package dev.createosemu.internal.simulated.commands.file;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;

/** Nothing is cached, so {@code sync} has only to check that its files exist. */
final class Sync extends Command {
  Sync() {
    super(Options.of("d|data f|file-system"));
  }

  @Override
  protected int run(Invocation call) {
    for (String path : call.args().operands()) {
      call.attempt("error opening " + FileText.quote(path), () -> call.files().stat(path));
    }
    return call.status();
  }
}
