package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.os.Descriptors;
import dev.createosemu.internal.simulated.os.Input;
import dev.createosemu.internal.simulated.os.OpenMode;
import java.util.ArrayList;
import java.util.List;

final class Tee extends Command {
  Tee() {
    super(Options.of("a|append i|ignore-interrupts"));
  }

  @Override
  protected int run(Invocation call) {
    if (call.args().has("i")) {
      call.process().signals().ignore(Signal.INT);
    }
    Descriptors fds = call.process().fds();
    OpenMode mode = call.args().has("a") ? OpenMode.APPEND : OpenMode.TRUNCATE;
    List<Target> targets = new ArrayList<>(List.of(new Target("'standard output'", 1)));
    for (String file : call.args().operands()) {
      call.attempt(file, () -> targets.add(new Target(file, fds.open(file, mode))));
    }
    Input input = call.open("-");
    byte[] block = new byte[Blocks.BLOCK_BYTES];
    while (!targets.isEmpty()) {
      int length = input.read(block);
      if (length < 0) {
        break;
      }
      targets.removeIf(
          target -> !call.attempt(target.name, () -> fds.write(target.fd, block, 0, length)));
    }
    return call.status();
  }

  private record Target(String name, int fd) {}
}
