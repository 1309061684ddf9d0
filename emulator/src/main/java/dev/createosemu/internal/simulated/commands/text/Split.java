package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.Quantities;
import dev.createosemu.internal.simulated.os.Input;
import dev.createosemu.internal.simulated.os.Output;
import java.util.List;
import java.util.stream.Stream;

final class Split extends Command {
  Split() {
    super(
        Options.of(
                "a|suffix-length= additional-suffix= b|bytes= d numeric-suffixes? l|lines="
                    + " n|number= verbose")
            .numberMeans("l"));
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    List<String> operands = Operands.orStdin(args.operands(0, 2));
    if (Stream.of("b", "l", "n").filter(args::has).count() > 1) {
      throw new CommandFailure("cannot split in more than one way");
    }
    var names = new SplitNames(call, operands.size() > 1 ? operands.get(1) : "x");
    String file = operands.get(0);
    try (Input input =
        CommandFailure.onOsError("cannot open '" + file + "' for reading", () -> call.open(file))) {
      if (args.has("n")) {
        splitInto(call, input, names);
      } else {
        Portion piece = piece(call);
        while (input.peek() >= 0) {
          writePiece(call, input, piece, names.next());
        }
      }
    }
    return 0;
  }

  private static Portion piece(Invocation call) {
    boolean inBytes = call.args().has("b");
    long count =
        inBytes ? Quantities.size(call.args().value("b", "")) : call.args().count("l", 1000);
    if (count == 0) {
      throw new CommandFailure("invalid number of %s: '0'".formatted(inBytes ? "bytes" : "lines"));
    }
    return portion(call, inBytes, count);
  }

  private static void splitInto(Invocation call, Input input, SplitNames names) {
    if (call.args().value("n", "").contains("/")) {
      throw CommandFailure.unsupported("-n " + call.args().value("n"));
    }
    int pieces = Widths.of(call, "n", 1, "number of chunks");
    long size = Blocks.remaining(call.process(), input);
    if (size < 0) {
      throw new CommandFailure("cannot determine file size");
    }
    for (int i = 1; i <= pieces; i++) {
      long bytes = i == pieces ? size : Math.max(1, size / pieces);
      writePiece(call, input, portion(call, true, bytes), names.next());
    }
  }

  private static Portion portion(Invocation call, boolean inBytes, long count) {
    return new Portion(new Lines(call.process(), '\n'), inBytes, ' ', count);
  }

  private static void writePiece(Invocation call, Input input, Portion piece, String name) {
    if (call.args().has("verbose")) {
      call.out().println("creating file '" + name + "'");
    }
    try (Output out = Operands.create(call, name)) {
      piece.copyStart(input, out);
    }
  }
}
