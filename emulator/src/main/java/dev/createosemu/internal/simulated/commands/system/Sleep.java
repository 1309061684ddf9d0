package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.Quantities;
import dev.createosemu.internal.simulated.os.Continuation;
import dev.createosemu.internal.simulated.os.GuestProcess;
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
    process.tree().pollingLoop().noteSleep(process);
    if (Micros.of(length) >= Micros.NEVER) {
      return new Forever().run(process);
    }
    return new Until(process.uptime().plus(length)).run(process);
  }

  private record Until(Duration uptime) implements Continuation {
    @Override
    public int run(GuestProcess process) {
      process.continueInForks(this);
      process.sleep(uptime.minus(process.uptime()));
      return 0;
    }
  }

  private record Forever() implements Continuation {
    @Override
    public int run(GuestProcess process) {
      process.continueInForks(this);
      process.await(() -> false);
      return 0;
    }
  }
}
