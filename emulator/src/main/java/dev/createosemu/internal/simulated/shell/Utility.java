package dev.createosemu.internal.simulated.shell;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.regex.Characters;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.shell.run.Call;
import dev.createosemu.internal.simulated.shell.syntax.Dialect;
import dev.createosemu.internal.simulated.shell.utilities.Echo;
import dev.createosemu.internal.simulated.shell.utilities.Kill;
import dev.createosemu.internal.simulated.shell.utilities.Primaries;
import dev.createosemu.internal.simulated.shell.utilities.Printf;
import dev.createosemu.internal.simulated.shell.utilities.TestExpression;
import java.util.List;

/** A built-in as the program of the same name, for {@code env}, {@code xargs} and exec calls. */
final class Utility extends Command {
  private final String name;

  Utility(String name) {
    super(name.equals("pwd") ? Options.of("L|logical P|physical") : Options.NONE.unparsed());
    this.name = name;
  }

  @Override
  protected int run(Invocation call) {
    GuestProcess process = call.process();
    List<String> arguments = call.args().operands();
    if (arguments.equals(List.of("--help")) || arguments.equals(List.of("--version"))) {
      throw CommandFailure.unsupported(arguments.get(0));
    }
    return switch (name) {
      case "true" -> 0;
      case "false" -> 1;
      case "echo" -> {
        Echo.print(call.out(), arguments, Dialect.BASH, false, isUtf8(process));
        yield 0;
      }
      case "printf" -> printf(call);
      case "pwd" -> pwd(call);
      case "kill" -> new Kill(process, Dialect.BASH, Utility::noJobs, call::warn).run(arguments);
      default ->
          TestExpression.run(
              name, arguments, new Primaries(process, Dialect.BASH, Utility::noShell));
    };
  }

  private static int printf(Invocation call) {
    GuestProcess process = call.process();
    List<String> all = call.args().operands(1);
    List<String> operands =
        all.size() > 1 && all.get(0).equals("--") ? all.subList(1, all.size()) : all;
    return new Printf(process, Dialect.BASH, isUtf8(process), process::environment, call::warn)
        .print(operands, call.out()::print);
  }

  private static int pwd(Invocation call) {
    GuestProcess process = call.process();
    boolean logical = call.args().lastOf("L", "P").equals("L");
    call.out()
        .println(logical ? Environment.logicalDirectory(process) : process.files().realPath("."));
    return 0;
  }

  private static boolean isUtf8(GuestProcess process) {
    return Characters.areUtf8(process.environment());
  }

  private static List<GuestProcess> noJobs(String job) {
    throw new CommandFailure("failed to parse argument: '" + job + "'");
  }

  private static boolean noShell(String operator, String operand) {
    throw Call.usage("'" + operator + "': unary operator expected");
  }
}
