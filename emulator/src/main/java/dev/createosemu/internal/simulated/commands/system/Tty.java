package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;

final class Tty extends Command {
  /** Terminals are not numbered, so each goes by this name under {@code /dev}. */
  static final String NAME = "pts/0";

  Tty() {
    super(Options.of("s|silent|quiet"), /* failureCode= */ 2);
  }

  @Override
  protected int run(Invocation call) {
    call.args().operands(0, 0);
    boolean isTerminal = call.process().fds().terminal(0) != null;
    if (!call.args().has("s")) {
      call.out().println(isTerminal ? "/dev/" + NAME : "not a tty");
    }
    return isTerminal ? 0 : 1;
  }
}
