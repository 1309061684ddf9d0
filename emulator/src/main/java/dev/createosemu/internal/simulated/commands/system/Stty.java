package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.Quantities;
import dev.createosemu.internal.simulated.os.Terminal;
import java.util.Iterator;

final class Stty extends Command {
  private static final int LARGEST_SIDE = 65_535;

  Stty() {
    super(Options.NONE.unparsed());
  }

  @Override
  protected int run(Invocation call) {
    Terminal terminal = call.process().fds().terminal(0);
    if (terminal == null) {
      throw new CommandFailure("'standard input': " + Errno.ENOTTY.description());
    }
    if (call.args().operands().isEmpty()) {
      throw CommandFailure.unsupported("printing the settings");
    }
    for (Iterator<String> words = call.args().operands().iterator(); words.hasNext(); ) {
      String word = words.next();
      switch (word) {
        case "size" -> call.out().println(terminal.rows() + " " + terminal.columns());
        case "rows" -> terminal.resize(side(word, words), terminal.columns());
        case "cols", "columns" -> terminal.resize(terminal.rows(), side(word, words));
        case "echo", "-echo" -> terminal.setEcho(word.equals("echo"));
        case "icanon", "cooked", "-raw", "-cbreak" -> terminal.setCanonical(true);
        case "-icanon", "-cooked", "raw", "cbreak" -> terminal.setCanonical(false);
        case "sane" -> {
          terminal.setEcho(true);
          terminal.setCanonical(true);
        }
        default -> throw CommandFailure.unsupported("the setting '" + word + "'");
      }
    }
    return 0;
  }

  private static int side(String setting, Iterator<String> words) {
    if (!words.hasNext()) {
      throw new CommandFailure("missing argument to '" + setting + "'");
    }
    return (int) Math.min(Quantities.count(words.next()), LARGEST_SIDE);
  }
}
