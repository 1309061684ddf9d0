package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;

final class Nproc extends Command {
  Nproc() {
    super(Options.of("all ignore="));
  }

  @Override
  protected int run(Invocation call) {
    call.args().operands(0, 0);
    String threads = call.process().environment().getOrDefault("OMP_NUM_THREADS", "");
    boolean overridden = !call.args().has("all") && threads.matches("[1-9]\\d{0,8}");
    long count = overridden ? Long.parseLong(threads) : call.process().kernel().cpus();
    call.out().println(Long.toString(Math.max(1, count - call.args().count("ignore", 0))));
    return 0;
  }
}
