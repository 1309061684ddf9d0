package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.os.Output;

final class Fold extends Command {
  private final StringBuilder pending = new StringBuilder();
  private int width;
  private boolean countsBytes;
  private boolean breaksAtBlanks;
  private int column;

  Fold() {
    super(Options.of("b|bytes s|spaces w|width=").numberMeans("w"));
  }

  @Override
  protected int run(Invocation call) {
    width = Widths.of(call, "w", 80, "number of columns");
    countsBytes = call.args().has("b");
    breaksAtBlanks = call.args().has("s");
    call.forEachInput(
        call.args().operands(),
        (name, input) -> {
          new ByteReader(call.process(), input).forEach(c -> add(call, c));
          release(call.out(), pending.length(), "");
        });
    return call.status();
  }

  private void add(Invocation call, int c) {
    if (c == '\n') {
      release(call.out(), pending.length(), "\n");
      return;
    }
    while (columnAfter(column, c) > width && !pending.isEmpty()) {
      int blank =
          breaksAtBlanks ? Math.max(pending.lastIndexOf(" "), pending.lastIndexOf("\t")) : -1;
      call.process().step();
      release(call.out(), blank < 0 ? pending.length() : blank + 1, "\n");
    }
    column = columnAfter(column, c);
    pending.append((char) c);
    if (pending.length() > width) {
      call.process().checkSize(pending.length());
    }
  }

  private void release(Output out, int length, String ending) {
    out.print(pending.substring(0, length) + ending);
    pending.delete(0, length);
    column = pending.chars().reduce(0, this::columnAfter);
  }

  private int columnAfter(int before, int c) {
    return switch (countsBytes ? ' ' : c) {
      case '\b' -> Math.max(0, before - 1);
      case '\r' -> 0;
      case '\t' -> before + 8 - before % 8;
      default -> before + 1;
    };
  }
}
