package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.os.Launch;

/** What the commands that run another command share. */
final class Launching {
  /** The exit code for trouble of their own, kept apart from any that the other command gives. */
  static final int OWN_FAILURE = 125;

  private Launching() {}

  /** Becomes the command, or fails in the words of coreutils. */
  static int exec(Invocation call, Launch launch, String program) {
    try {
      return call.process().exec(launch);
    } catch (OsException e) {
      throw cannotRun(program, e);
    }
  }

  static CommandFailure cannotRun(String program, OsException cause) {
    return failure("failed to run command '" + program + "'", cause);
  }

  static CommandFailure failure(String context, OsException cause) {
    int code = cause.errno() == Errno.ENOENT ? 127 : 126;
    return new CommandFailure(code, context + ": " + cause.reason());
  }

  static Signal signal(String name) {
    Signal signal = Signal.parse(name);
    if (signal == null) {
      throw new CommandFailure("'" + name + "': invalid signal");
    }
    return signal;
  }
}
