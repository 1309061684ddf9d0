package dev.createosemu.internal.simulated.commands.text.sort;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.text.Lines;
import dev.createosemu.internal.simulated.commands.text.Operands;
import dev.createosemu.internal.simulated.os.Input;
import dev.createosemu.internal.simulated.os.Output;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sorts lines in memory, by their bytes as the C locale does. */
public final class Sort extends Command {
  private static final int NANOS_PER_COMPARISON = 40;
  private static final int COMPARED_BYTES_PER_NANO = 8;

  private @Nullable String lastWritten;

  public Sort() {
    // The last three only tune how the real program uses memory, disk and cores.
    super(
        Options.of(
            "b|ignore-leading-blanks c|check C d|dictionary-order f|ignore-case"
                + " g|general-numeric-sort h|human-numeric-sort i|ignore-nonprinting k|key="
                + " M|month-sort n|numeric-sort o|output= r|reverse R|random-sort s|stable"
                + " t|field-separator= u|unique V|version-sort z|zero-terminated"
                + " S|buffer-size= T|temporary-directory= parallel="),
        /* failureCode= */ 2);
  }

  @Override
  protected int run(Invocation call) {
    Comparator<String> order = order(call);
    if (call.args().has("c") || call.args().has("C")) {
      return check(call, order);
    }
    Lines lines = Lines.of(call);
    var held = new SortedRuns(lines, order);
    for (String file : Operands.orStdin(call.args().operands())) {
      try (Input input = open(call, file)) {
        lines.forEach(input, held::add);
      } catch (OsException e) {
        throw new CommandFailure("read failed: " + file + ": " + e.reason());
      }
    }
    write(call, held, order);
    return 0;
  }

  private void write(Invocation call, SortedRuns sorted, Comparator<String> order) {
    Lines lines = Lines.of(call);
    String file = call.args().value("o");
    boolean unique = call.args().has("u");
    try (Output out = file == null ? call.out() : Operands.create(call, file)) {
      sorted.drain(
          line -> {
            if (!unique || lastWritten == null || order.compare(lastWritten, line) != 0) {
              call.process().spend((long) NANOS_PER_COMPARISON + line.length());
              lines.write(out, line);
              lastWritten = line;
            }
          });
    }
  }

  private static int check(Invocation call, Comparator<String> order) {
    Lines lines = Lines.of(call);
    String file = Operands.single(call);
    int leastDisorder = call.args().has("u") ? 0 : 1;
    try (Input input = open(call, file)) {
      String previous = null;
      long number = 1;
      for (String line = lines.read(input); line != null; line = lines.read(input), number++) {
        if (previous != null && order.compare(previous, line) >= leastDisorder) {
          if (call.args().has("c")) {
            call.warn(file + ":" + number + ": disorder: " + line);
          }
          return 1;
        }
        previous = line;
      }
    }
    return 0;
  }

  private static Input open(Invocation call, String file) {
    return CommandFailure.onOsError("cannot read: " + file, () -> call.open(file));
  }

  private static Comparator<String> order(Invocation call) {
    Arguments args = call.args();
    List<Comparator<String>> keys = new ArrayList<>(SortKey.allOf(call));
    if (!args.has("s") && !args.has("u")) {
      keys.add(args.has("r") ? Comparator.reverseOrder() : Comparator.naturalOrder());
    }
    return (a, b) -> {
      for (Comparator<String> key : keys) {
        call.process()
            .spend(
                NANOS_PER_COMPARISON
                    + (long) Math.min(a.length(), b.length()) / COMPARED_BYTES_PER_NANO);
        int result = key.compare(a, b);
        if (result != 0) {
          return result;
        }
      }
      return 0;
    };
  }
}
