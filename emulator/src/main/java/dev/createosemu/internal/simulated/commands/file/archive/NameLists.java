package dev.createosemu.internal.simulated.commands.file.archive;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.file.NamePatterns;
import java.util.ArrayList;
import java.util.List;

/**
 * The command line of {@code zip} or {@code unzip}, where -x takes all the words up to the next
 * option.
 */
record NameLists(Arguments args, NamePatterns excluded) {
  static NameLists parse(Invocation call, Options options) {
    List<String> others = new ArrayList<>();
    List<String> patterns = new ArrayList<>();
    boolean excluding = false;
    for (String word : call.args().operands()) {
      if (word.startsWith("-")) {
        excluding = word.equals("-x") || word.equals("--exclude");
      }
      if (!excluding) {
        others.add(word);
      } else if (!word.startsWith("-")) {
        patterns.add(word.startsWith("./") ? word.substring(2) : word);
      }
    }
    Arguments args = options.parse(others);
    patterns.addAll(args.values("x"));
    return new NameLists(args, new NamePatterns(call.process(), patterns));
  }
}
