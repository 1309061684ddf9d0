package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.Quantities;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

final class Expand extends Command {
  private long column;
  private boolean inIndent = true;

  Expand() {
    super(Options.of("i|initial t|tabs=").numberMeans("t"));
  }

  @Override
  protected int run(Invocation call) {
    long[] stops = stops(call.args().value("t", "8"));
    boolean onlyIndent = call.args().has("i");
    IntConsumer expander =
        c -> {
          if (c == '\t' && (inIndent || !onlyIndent)) {
            padTo(call, nextStop(stops));
          } else {
            call.out().write(c);
            column = c == '\n' ? 0 : Math.max(0, c == '\b' ? column - 1 : column + 1);
            inIndent = c == '\n' || (inIndent && c == ' ');
          }
        };
    call.forEachInput(
        call.args().operands(),
        (name, input) -> new ByteReader(call.process(), input).forEach(expander));
    return call.status();
  }

  private void padTo(Invocation call, long stop) {
    call.process().step((stop - column) / 8);
    for (; column < stop; column++) {
      call.out().write(' ');
    }
  }

  private long nextStop(long[] stops) {
    if (stops.length == 1) {
      return column + stops[0] - column % stops[0];
    }
    return Arrays.stream(stops).filter(stop -> stop > column).findFirst().orElse(column + 1);
  }

  private static long[] stops(String list) {
    if (list.contains("/") || list.contains("+")) {
      throw CommandFailure.unsupported("a tab size with '/' or '+'");
    }
    long[] stops = Stream.of(list.split("[, ]+", -1)).mapToLong(Quantities::count).toArray();
    for (int i = 0; i < stops.length; i++) {
      if (stops[i] <= (i == 0 ? 0 : stops[i - 1])) {
        throw new CommandFailure(
            stops[i] == 0 ? "tab size cannot be 0" : "tab sizes must be ascending");
      }
    }
    return stops;
  }
}
