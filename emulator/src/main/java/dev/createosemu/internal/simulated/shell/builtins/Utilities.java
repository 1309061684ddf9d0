package dev.createosemu.internal.simulated.shell.builtins;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.shell.expand.Reference;
import dev.createosemu.internal.simulated.shell.run.Call;
import dev.createosemu.internal.simulated.shell.state.Option;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.utilities.Echo;
import dev.createosemu.internal.simulated.shell.utilities.Kill;
import dev.createosemu.internal.simulated.shell.utilities.Primaries;
import dev.createosemu.internal.simulated.shell.utilities.Printf;
import dev.createosemu.internal.simulated.shell.utilities.TestExpression;
import java.util.List;

/** The built-ins that are also programs. */
final class Utilities {
  private Utilities() {}

  static int echo(Call call) {
    ShellState state = call.state();
    Echo.print(
        call.process().out(),
        call.arguments(),
        state.dialect(),
        state.isOn(Option.XPG_ECHO),
        state.isUtf8());
    return 0;
  }

  static int printf(Call call) {
    ShellState state = call.state();
    List<String> operands = call.arguments();
    String variable = null;
    if (!operands.isEmpty() && operands.get(0).startsWith("-")) {
      Arguments arguments = call.parse(Options.of(call.isExtended() ? "v=" : ""));
      operands = arguments.operands();
      variable = call.isExtended() ? arguments.value("v") : null;
    }
    if (operands.isEmpty()) {
      throw Call.usage("usage: printf [-v var] format [arguments]");
    }
    var printf =
        new Printf(call.process(), state.dialect(), state.isUtf8(), state::environment, call::warn);
    if (variable == null) {
      return printf.print(operands, call.process().out()::print);
    }
    Reference target = call.variables().require(variable);
    var text = new StringBuilder();
    int status =
        printf.print(operands, piece -> call.process().checkSize(text.append(piece).length()));
    int end = text.indexOf("\0");
    call.variables().set(target, end < 0 ? text.toString() : text.substring(0, end), false);
    return status;
  }

  static int test(Call call) {
    var primaries = new Primaries(call.process(), call.state().dialect(), call.shell()::test);
    return TestExpression.run(call.name(), call.arguments(), primaries);
  }

  static int kill(Call call) {
    return new Kill(
            call.process(),
            call.state().dialect(),
            job -> JobControl.require(call, job).targets(),
            call::warn)
        .run(call.arguments());
  }
}
