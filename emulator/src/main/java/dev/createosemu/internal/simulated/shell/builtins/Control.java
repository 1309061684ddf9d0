package dev.createosemu.internal.simulated.shell.builtins;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.shell.run.Call;
import dev.createosemu.internal.simulated.shell.run.Flow;
import dev.createosemu.internal.simulated.shell.run.Interaction;
import dev.createosemu.internal.simulated.shell.state.CallStack;
import dev.createosemu.internal.simulated.shell.state.Jump;
import dev.createosemu.internal.simulated.shell.state.Option;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Message;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Names;
import java.util.List;

/** The built-ins that steer a script. */
final class Control {
  private static final int BAD_EXIT_CODE = 2;
  private static final int INTERRUPTED_BIT = 128;

  private Control() {}

  static int leaveLoop(Call call) {
    Flow flow = call.shell().flow();
    if (!flow.isInLoop()) {
      if (call.isExtended()) {
        call.warn("only meaningful in a `for', `while', or `until' loop");
      }
      return 0;
    }
    long count = loopCount(call);
    if (count < 1) {
      flow.leaveLoops(Integer.MAX_VALUE, false);
      throw new CommandFailure(count + ": loop count out of range");
    }
    flow.leaveLoops((int) Math.min(count, Integer.MAX_VALUE), call.name().equals("continue"));
    return 0;
  }

  static int leaveFunction(Call call) {
    if (call.shell().flow().canReturn()) {
      int status = exitCode(call, call.state().status());
      call.shell().flow().startReturn();
      return status;
    }
    if (call.isExtended()) {
      throw Call.usage("can only `return' from a function or sourced script");
    }
    return exit(call);
  }

  static int exit(Call call) {
    ShellState state = call.state();
    if (call.name().equals("logout") && !state.isOn(Option.LOGIN_SHELL)) {
      throw new CommandFailure("not login shell: use `exit'");
    }
    if (state.isInteractive() && call.isExtended()) {
      call.process().err().println(Interaction.farewell(state));
    }
    int status = exitCode(call, call.shell().traps().defaultExitCode());
    if (state.has(Trait.EXTENDED_TRAPS)) {
      // bash's EXIT trap still sees the locals of the function that called exit.
      state.variables().keepLocals();
    }
    throw new Jump(Jump.Kind.EXIT, status);
  }

  static int shift(Call call) {
    List<String> arguments = call.state().arguments();
    long count = number(call, 1);
    if (count < 0) {
      throw new CommandFailure(count + ": shift count out of range");
    }
    if (count > arguments.size()) {
      if (call.isExtended()) {
        return 1;
      }
      throw new CommandFailure("can't shift that many");
    }
    call.state().setArguments(arguments.subList((int) count, arguments.size()));
    return 0;
  }

  static int caller(Call call) {
    List<CallStack.Frame> frames = call.state().calls().list(frame -> frame);
    long depth = number(call, 0);
    boolean brief = call.operands().isEmpty();
    if (depth < 0 || depth + (brief ? 0 : 1) >= frames.size()) {
      return 1;
    }
    int index = (int) depth;
    String file = index + 1 < frames.size() ? frames.get(index + 1).file() : "NULL";
    String function = brief ? "" : frames.get(index + 1).name() + " ";
    call.println(frames.get(index).callLine() + " " + function + file);
    return 0;
  }

  /** A word in place of the count ends bash as if it had been interrupted. */
  private static long loopCount(Call call) {
    try {
      return number(call, 1);
    } catch (CommandFailure e) {
      if (!call.isExtended()) {
        throw e;
      }
      call.warn(e);
      ShellState state = call.state();
      Jump.Kind kind = state.isInteractive() ? Jump.Kind.INTERRUPT : Jump.Kind.EXIT;
      throw new Jump(kind, state.status() | INTERRUPTED_BIT);
    }
  }

  private static int exitCode(Call call, int otherwise) {
    try {
      return (int) number(call, otherwise) & 0xFF;
    } catch (CommandFailure e) {
      call.warn(e);
      return BAD_EXIT_CODE;
    }
  }

  private static long number(Call call, long otherwise) {
    if (call.operands().isEmpty()) {
      return otherwise;
    }
    String operand = call.operands().get(0);
    Long number = Names.integer(operand);
    if (number == null || (number < 0 && !call.isExtended())) {
      throw call.state().failure(Message.BAD_NUMBER, operand);
    }
    if (call.operands().size() > 1 && call.isExtended()) {
      call.warn("too many arguments");
      throw new Jump(Jump.Kind.RESET, 1);
    }
    return number;
  }
}
