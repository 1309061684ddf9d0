package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.os.Input;
import dev.createosemu.internal.simulated.os.Output;
import java.util.List;

final class Head extends Command {
  Head() {
    super(Options.of(Portion.OPTIONS).numberMeans("n"));
  }

  @Override
  protected int run(Invocation call) {
    Portion portion = Portion.of(call, "10");
    List<String> files = Operands.orStdin(call.args().operands());
    Headings headings = Headings.of(call.args(), files);
    call.forEachInput(
        files,
        "cannot open '%s' for reading",
        (file, input) -> {
          headings.begin(call.out(), file);
          call.attempt("error reading '" + file + "'", () -> copy(call, portion, input));
        });
    return call.status();
  }

  private static void copy(Invocation call, Portion portion, Input input) {
    Output out = call.out();
    if (portion.sign() == '-') {
      portion.splitOffEnd(input, out::print);
    } else if (portion.inBytes() && call.process().fds().isZeroDevice(input.fd())) {
      writeZeros(call, portion.count());
    } else {
      portion.copyStart(input, out);
    }
  }

  private static void writeZeros(Invocation call, long count) {
    call.out().flush();
    try {
      call.process().fds().writeZeros(1, count);
    } catch (OsException e) {
      throw new CommandFailure("error writing 'standard output': " + e.reason());
    }
  }
}
