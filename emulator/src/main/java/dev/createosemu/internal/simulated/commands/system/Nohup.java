package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.os.Descriptors;
import dev.createosemu.internal.simulated.os.Launch;
import dev.createosemu.internal.simulated.os.OpenMode;
import java.util.ArrayList;
import java.util.List;

final class Nohup extends Command {
  private static final String OUTPUT_FILE = "nohup.out";

  Nohup() {
    super(Options.NONE.beforeOperands(), Launching.OWN_FAILURE);
  }

  @Override
  protected int run(Invocation call) {
    List<String> command = call.args().operands(1);
    Descriptors fds = call.process().fds();
    Launch launch = Launch.of(command).ignoring(Signal.HUP);
    List<String> notes = new ArrayList<>();
    int stdout = 1;
    if (fds.terminal(0) != null) {
      launch.redirect(0, fds.open("/dev/null", OpenMode.READ));
      notes.add("ignoring input");
    }
    if (fds.terminal(1) != null) {
      stdout = fds.open(OUTPUT_FILE, OpenMode.APPEND);
      launch.redirect(1, stdout);
      notes.add("appending output to '" + OUTPUT_FILE + "'");
    }
    if (fds.terminal(2) != null) {
      launch.redirect(2, stdout);
      if (stdout == 1) {
        notes.add("redirecting stderr to stdout");
      }
    }
    if (!notes.isEmpty()) {
      call.warn(String.join(" and ", notes));
    }
    return Launching.exec(call, launch, command.get(0));
  }
}
