package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import java.util.List;
import java.util.stream.Stream;

final class Join extends Command {
  Join() {
    super(Options.of("1= 2= a= e= i|ignore-case j= o= t= v= header " + SortedPair.OPTIONS));
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    var format = new JoinFormat(call);
    var pair = new SortedPair(call, side -> side.place() + ": is not sorted: " + side.line());
    SortedPair.Side left = pair.open(1, line -> format.key(1, line));
    SortedPair.Side right = pair.open(2, line -> format.key(2, line));
    List<Integer> unpairedShown =
        Stream.concat(args.values("a").stream(), args.values("v").stream())
            .map(JoinFormat::fileNumber)
            .toList();
    if (args.has("header") && !(left.hasEnded() && right.hasEnded())) {
      format.write(
          left.hasEnded() ? null : left.takeHeading(),
          right.hasEnded() ? null : right.takeHeading());
    }
    while (!left.hasEnded() || !right.hasEnded()) {
      int order = pair.compare(left, right);
      if (order == 0) {
        writePairs(call, format, takeGroup(call, left), takeGroup(call, right));
      } else {
        SortedPair.Side lesser = order < 0 ? left : right;
        if (unpairedShown.contains(lesser.number())) {
          format.write(order < 0 ? lesser.line() : null, order < 0 ? null : lesser.line());
        }
        boolean bothGoOn = !left.hasEnded() && !right.hasEnded();
        lesser.take();
        if (bothGoOn) {
          pair.noteUnpaired();
        }
      }
    }
    return pair.finish();
  }

  private static List<String> takeGroup(Invocation call, SortedPair.Side side) {
    var group = new HeldLines(call.process());
    String key = side.key();
    while (!side.hasEnded() && side.key().equals(key)) {
      group.add(side.take());
    }
    return group.list();
  }

  private static void writePairs(
      Invocation call, JoinFormat format, List<String> lefts, List<String> rights) {
    if (!call.args().has("v")) {
      lefts.forEach(left -> rights.forEach(right -> format.write(left, right)));
    }
  }
}
