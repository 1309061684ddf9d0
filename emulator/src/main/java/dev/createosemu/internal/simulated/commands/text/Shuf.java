package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Input;
import dev.createosemu.internal.simulated.os.Output;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

final class Shuf extends Command {
  private static final Pattern RANGE = Pattern.compile("(\\d{1,18})-(\\d{1,18})");

  /** What one entry of a map costs. */
  private static final int MOVED_ITEM_BYTES = 32;

  Shuf() {
    super(Options.of("e|echo i|input-range= n|head-count= o|output= r|repeat z|zero-terminated"));
  }

  private record Items(long size, LongFunction<String> at) {
    static Items of(List<String> list) {
      return new Items(list.size(), index -> list.get((int) index));
    }
  }

  @Override
  protected int run(Invocation call) {
    Items items = items(call);
    long count = call.args().count("n", Long.MAX_VALUE);
    Lines lines = Lines.of(call);
    String file = call.args().value("o");
    try (Output out = file == null ? call.out() : Operands.create(call, file)) {
      if (call.args().has("r")) {
        repeat(call.process(), items, count, line -> lines.write(out, line));
      } else {
        permute(call.process(), items, Math.min(count, items.size), line -> lines.write(out, line));
      }
    }
    return 0;
  }

  private static void repeat(GuestProcess process, Items items, long count, Consumer<String> out) {
    if (items.size == 0 && count > 0) {
      throw new CommandFailure("no lines to repeat");
    }
    for (long i = 0; i < count; i++) {
      process.step();
      out.accept(items.at.apply(process.kernel().random().nextLong(items.size)));
    }
  }

  /** A Fisher-Yates shuffle that keeps only what has moved, so a huge range costs nothing. */
  private static void permute(GuestProcess process, Items items, long count, Consumer<String> out) {
    Map<Long, Long> moved = new HashMap<>();
    for (long i = 0; i < count; i++) {
      process.step();
      process.checkSize((long) moved.size() * MOVED_ITEM_BYTES);
      long drawn = process.kernel().random().nextLong(i, items.size);
      out.accept(items.at.apply(moved.getOrDefault(drawn, drawn)));
      moved.put(drawn, moved.getOrDefault(i, i));
      moved.remove(i);
    }
  }

  private static Items items(Invocation call) {
    Arguments args = call.args();
    if (args.has("e") && args.has("i")) {
      throw new CommandFailure("cannot combine -e and -i options");
    }
    if (args.has("e")) {
      return Items.of(args.operands());
    }
    if (args.has("i")) {
      args.operands(0, 0);
      return range(args.value("i", ""));
    }
    var held = new HeldLines(call.process());
    try (Input input = Operands.open(call, Operands.single(call))) {
      Lines.of(call).forEach(input, held::add);
    }
    return Items.of(held.list());
  }

  private static Items range(String text) {
    Matcher range = RANGE.matcher(text);
    if (range.matches()) {
      long low = Long.parseLong(range.group(1));
      long size = Long.parseLong(range.group(2)) - low + 1;
      if (size >= 0) {
        return new Items(size, index -> Long.toString(low + index));
      }
    }
    throw new CommandFailure("invalid input range: '" + text + "'");
  }
}
