package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

final class Comm extends Command {
  Comm() {
    super(Options.of("1 2 3 output-delimiter= " + SortedPair.OPTIONS));
  }

  @Override
  protected int run(Invocation call) {
    var pair = new SortedPair(call, side -> "file " + side.number() + " is not in sorted order");
    SortedPair.Side left = pair.open(1, line -> line);
    SortedPair.Side right = pair.open(2, line -> line);
    Consumer<String> onlyLeft = column(call, 1);
    Consumer<String> onlyRight = column(call, 2);
    Consumer<String> both = column(call, 3);
    while (!left.hasEnded() || !right.hasEnded()) {
      int order = pair.compare(left, right);
      if (order == 0) {
        both.accept(left.line());
        step(left);
        step(right);
      } else {
        SortedPair.Side lesser = order < 0 ? left : right;
        (order < 0 ? onlyLeft : onlyRight).accept(lesser.line());
        pair.noteUnpaired();
        step(lesser);
      }
    }
    return pair.finish();
  }

  /** At the end, the last two lines are checked again: an unpaired one may have come since. */
  private static void step(SortedPair.Side side) {
    side.take();
    side.checkOrder();
  }

  private static Consumer<String> column(Invocation call, int number) {
    IntPredicate shown = column -> !call.args().has(Integer.toString(column));
    if (!shown.test(number)) {
      return line -> {};
    }
    int before = (int) IntStream.range(1, number).filter(shown).count();
    String indent = call.args().value("output-delimiter", "\t").repeat(before);
    Lines lines = Lines.of(call);
    return line -> lines.write(call.out(), indent + line);
  }
}
