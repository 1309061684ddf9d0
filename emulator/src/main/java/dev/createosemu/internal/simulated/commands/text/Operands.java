package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.os.Descriptors;
import dev.createosemu.internal.simulated.os.Input;
import dev.createosemu.internal.simulated.os.OpenMode;
import dev.createosemu.internal.simulated.os.Output;
import java.util.List;

/** Opens the files that a command cannot go on without, so that a failure ends it. */
public final class Operands {
  private Operands() {}

  public static List<String> orStdin(List<String> operands) {
    return operands.isEmpty() ? List.of("-") : operands;
  }

  /** Returns the only operand, or {@code -} if there is none. */
  public static String single(Invocation call) {
    return orStdin(call.args().operands(0, 1)).get(0);
  }

  public static Input open(Invocation call, String name) {
    return CommandFailure.onOsError(name, () -> call.open(name));
  }

  public static Output create(Invocation call, String name) {
    Descriptors fds = call.process().fds();
    return CommandFailure.onOsError(name, () -> fds.output(fds.open(name, OpenMode.TRUNCATE)));
  }
}
