package dev.createosemu.internal.simulated.commands.file.find;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.file.TreeWalker;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;

/** {@code find}. It visits each directory's files in name order. */
public final class Find extends Command {
  public Find() {
    super(Options.of("H L P").unparsed());
  }

  @Override
  protected int run(Invocation call) {
    Deque<String> words = new ArrayDeque<>(call.args().operands());
    TreeWalker.Follow follow = TreeWalker.Follow.NEVER;
    while (!words.isEmpty() && words.element().matches("-[HLP]")) {
      follow =
          switch (words.remove()) {
            case "-H" -> TreeWalker.Follow.OPERANDS;
            case "-L" -> TreeWalker.Follow.ALWAYS;
            default -> TreeWalker.Follow.NEVER;
          };
    }
    List<String> starts = new ArrayList<>();
    while (!words.isEmpty() && !words.element().matches("(?s)-.+|[!(]")) {
      starts.add(words.remove());
    }
    var search = new Search(call, follow);
    Predicate<TreeWalker.Visit> expression = new ExpressionParser(search, new Words(words)).parse();
    return search.run(starts.isEmpty() ? List.of(".") : starts, expression);
  }
}
