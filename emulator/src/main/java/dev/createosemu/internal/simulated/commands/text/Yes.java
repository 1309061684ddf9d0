package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.text.Bytes;
import java.util.List;

final class Yes extends Command {
  private static final int BLOCK_BYTES = 8192;

  Yes() {
    super(Options.NONE);
  }

  @Override
  protected int run(Invocation call) {
    if (call.process().fds().isNullDevice(1)) {
      return BusyLoop.run(call.process());
    }
    List<String> words = call.args().operands();
    String line = (words.isEmpty() ? "y" : String.join(" ", words)) + "\n";
    byte[] block = Bytes.toArray(line.repeat(Math.max(1, BLOCK_BYTES / line.length())));
    try {
      while (true) {
        call.process().fds().write(1, block, 0, block.length);
      }
    } catch (OsException e) {
      throw new CommandFailure("standard output: " + e.reason());
    }
  }
}
