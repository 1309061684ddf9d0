package dev.createosemu.internal.guest.commands.text;

import dev.createosemu.internal.guest.commands.Command;
import dev.createosemu.internal.guest.commands.CommandFailure;
import dev.createosemu.internal.guest.commands.Invocation;
import dev.createosemu.internal.guest.commands.Options;
import dev.createosemu.internal.guest.fs.Bytes;
import dev.createosemu.internal.guest.fs.OsException;
import java.util.List;

final class Yes extends Command {
  private static final int BLOCK_BYTES = 8192;
  private static final int BYTES_PER_STEP = 32;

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
        call.process().step(block.length / BYTES_PER_STEP);
        call.process().fds().write(1, block, 0, block.length);
      }
    } catch (OsException e) {
      throw new CommandFailure("standard output: " + e.reason());
    }
  }
}
