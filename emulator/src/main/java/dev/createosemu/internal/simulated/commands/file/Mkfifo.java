package dev.createosemu.internal.simulated.commands.file;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;

final class Mkfifo extends Command {
  Mkfifo() {
    super(Options.of("m|mode="));
  }

  @Override
  protected int run(Invocation call) {
    int umask = call.process().umask();
    String modeText = call.args().value("m");
    int mode =
        modeText == null ? 0666 & ~umask : ModeChange.parse(modeText).applyTo(0666, false, umask);
    for (String path : call.args().operands(1)) {
      call.attempt(
          "cannot create fifo " + FileText.quote(path),
          () -> {
            call.files().makeFifo(path, mode);
            call.files().changeMode(path, mode);
          });
    }
    return call.status();
  }
}
