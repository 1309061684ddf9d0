package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;

final class Clear extends Command {
  Clear() {
    super(Options.of("T= x"));
  }

  @Override
  protected int run(Invocation call) {
    call.args().operands(0, 0);
    String type = call.args().value("T", call.process().environment().getOrDefault("TERM", ""));
    if (type.isEmpty()) {
      call.process().err().println("TERM environment variable not set.");
      return 1;
    }
    if (type.equals("dumb")) {
      return 1;
    }
    String scrollback = call.args().has("x") ? "" : "\033[3J";
    call.out()
        .print(
            switch (type) {
              case "xterm", "xterm-256color" -> "\033[H\033[2J" + scrollback;
              case "linux", "tmux", "tmux-256color" -> "\033[H\033[J" + scrollback;
              case "ansi", "screen", "screen-256color", "vt100", "vt220" -> "\033[H\033[J";
              default -> throw CommandFailure.unsupported("the terminal type '" + type + "'");
            });
    return 0;
  }
}
