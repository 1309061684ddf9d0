package dev.createosemu.internal.guest.commands.system;

import dev.createosemu.internal.guest.commands.Command;
import dev.createosemu.internal.guest.commands.Invocation;
import dev.createosemu.internal.guest.commands.Options;
import dev.createosemu.internal.guest.commands.Quantities;
import dev.createosemu.internal.guest.os.GuestProcess;
import dev.createosemu.internal.time.Micros;
import java.time.Duration;

final class Sleep extends Command {
  Sleep() {
    super(Options.NONE);
  }

  @Override
  protected int run(Invocation call) {
    Duration length = Duration.ZERO;
    for (String operand : call.args().operands(1)) {
      length = length.plus(Quantities.duration(operand));
    }
    GuestProcess process = call.process();
    if (Micros.of(length) >= Micros.NEVER) {
      return forever(process);
    }
    return until(process, process.machine().uptime().plus(length));
  }

  private static int until(GuestProcess process, Duration uptime) {
    process.continueInForks(copy -> until(copy, uptime));
    process.sleep(uptime.minus(process.machine().uptime()));
    return 0;
  }

  private static int forever(GuestProcess process) {
    process.continueInForks(Sleep::forever);
    process.await(() -> false);
    return 0;
  }
}
