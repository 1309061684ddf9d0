package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Launch;
import java.util.List;

final class Setsid extends Command {
  Setsid() {
    super(Options.of("f|fork w|wait").beforeOperands());
  }

  @Override
  protected int run(Invocation call) {
    List<String> command = call.args().operands(1);
    GuestProcess process = call.process();
    // A group's leader cannot start a session, so it leaves that to a child.
    if (!call.args().has("f") && process.groupId() != process.pid()) {
      return become(process, command);
    }
    GuestProcess child = process.start(Launch.fork(copy -> become(copy, command)).inNewSession());
    return call.args().has("w") ? process.waitFor(child).code() : 0;
  }

  private static int become(GuestProcess process, List<String> command) {
    try {
      return process.exec(Launch.of(command).inNewSession());
    } catch (OsException e) {
      CommandFailure failure = Launching.failure("failed to execute " + command.get(0), e);
      process.err().println("setsid: " + failure.getMessage());
      return failure.exitCode(1);
    }
  }
}
