package dev.createosemu.internal.simulated.commands.file;

import static dev.createosemu.internal.simulated.commands.file.FileText.quote;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.Quantities;
import dev.createosemu.internal.simulated.fs.Node;
import dev.createosemu.internal.simulated.fs.Stat;
import java.util.function.LongUnaryOperator;

final class Truncate extends Command {
  Truncate() {
    super(Options.of("c|no-create r|reference= s|size="));
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    if (!args.has("s") && !args.has("r")) {
      throw new CommandFailure("you must specify either '--size' or '--reference'");
    }
    LongUnaryOperator change = change(args.value("s", "+0"));
    for (String path : args.operands(1)) {
      if (!args.has("c") || call.files().statOrNull(path) != null) {
        call.attempt(
            "cannot open " + quote(path) + " for writing", () -> resize(call, path, change));
      }
    }
    return call.status();
  }

  private static void resize(Invocation call, String path, LongUnaryOperator change) {
    String reference = call.args().value("r");
    Node file = Operands.writable(call, path);
    Stat model = reference == null ? file.stat() : Operands.reference(call, reference);
    long size = change.applyAsLong(model.size());
    call.attempt(
        "failed to truncate " + quote(path) + " at " + size + " bytes",
        () -> file.setContent(file.content().resize(size)));
  }

  private static LongUnaryOperator change(String text) {
    String operator = text.matches("(?s)[-+<>/%].*") ? text.substring(0, 1) : "";
    long amount = Quantities.size(text.substring(operator.length()));
    if (amount == 0 && (operator.equals("/") || operator.equals("%"))) {
      throw new CommandFailure("division by zero");
    }
    return switch (operator) {
      case "+" -> size -> size + amount;
      case "-" -> size -> Math.max(0, size - amount);
      case "<" -> size -> Math.min(size, amount);
      case ">" -> size -> Math.max(size, amount);
      case "/" -> size -> size / amount * amount;
      case "%" -> size -> FileText.units(size, amount) * amount;
      default -> size -> amount;
    };
  }
}
