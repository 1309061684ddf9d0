package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.os.Output;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

final class Tr extends Command {
  private static final int DELETED = -1;

  private int previous = DELETED;

  Tr() {
    super(Options.of("c|C|complement d|delete s|squeeze-repeats t|truncate-set1").beforeOperands());
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    List<String> sets = sets(args);
    String from = TrSet.expand(sets.get(0), 0, call.process());
    if (args.has("c")) {
      from = TrSet.complement(from);
    }
    String to = sets.size() > 1 ? TrSet.expand(sets.get(1), from.length(), call.process()) : from;
    int[] table = table(args, from, to);
    var squeezed = new BitSet();
    if (args.has("s")) {
      to.chars().forEach(squeezed::set);
    }
    new ByteReader(call.process(), call.open("-"))
        .forEach(c -> write(table[c], squeezed, call.out()));
    return 0;
  }

  private void write(int c, BitSet squeezed, Output out) {
    if (c != DELETED && !(c == previous && squeezed.get(c))) {
      out.write(c);
      previous = c;
    }
  }

  private static List<String> sets(Arguments args) {
    List<String> sets = args.operands(1, args.has("d") && !args.has("s") ? 1 : 2);
    if (sets.size() == 1 && args.has("d") == args.has("s")) {
      throw new CommandFailure("missing operand after '" + sets.get(0) + "'");
    }
    return sets;
  }

  private static int[] table(Arguments args, String from, String to) {
    int[] table = IntStream.range(0, 256).toArray();
    if (args.has("d")) {
      from.chars().forEach(c -> table[c] = DELETED);
      return table;
    }
    int count = args.has("t") ? Math.min(from.length(), to.length()) : from.length();
    if (count > 0 && to.isEmpty()) {
      throw new CommandFailure("when not truncating set1, string2 must be non-empty");
    }
    for (int i = 0; i < count; i++) {
      table[from.charAt(i)] = to.charAt(Math.min(i, to.length() - 1));
    }
    return table;
  }
}
