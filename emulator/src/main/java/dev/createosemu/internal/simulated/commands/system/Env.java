package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.os.Launch;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

final class Env extends Command {
  Env() {
    super(
        Options.of("0|null C|chdir= i|ignore-environment S|split-string= u|unset=")
            .beforeOperands(),
        Launching.OWN_FAILURE);
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    Deque<String> words = new ArrayDeque<>();
    args.values("S").forEach(text -> words.addAll(split(text)));
    words.addAll(args.operands());
    boolean dash = "-".equals(words.peek());
    if (dash) {
      words.remove();
    }
    Map<String, String> variables =
        new LinkedHashMap<>(dash || args.has("i") ? Map.of() : call.process().environment());
    args.values("u").forEach(variables::remove);
    while (!words.isEmpty() && words.element().contains("=")) {
      String[] assignment = words.remove().split("=", 2);
      variables.put(assignment[0], assignment[1]);
    }
    if (words.isEmpty()) {
      Printenv.printAll(call, variables);
      return 0;
    }
    args.values("C").forEach(directory -> enter(call, directory));
    try {
      return call.process().exec(Launch.of(List.copyOf(words)).environment(variables));
    } catch (OsException e) {
      throw Launching.failure("'" + words.element() + "'", e);
    }
  }

  private static void enter(Invocation call, String directory) {
    try {
      call.process().changeDirectory(directory);
    } catch (OsException e) {
      throw new CommandFailure("cannot change directory to '" + directory + "': " + e.reason());
    }
  }

  private static List<String> split(String text) {
    if (text.strip().startsWith("-") || text.chars().anyMatch(c -> "'\"\\$#".indexOf(c) >= 0)) {
      throw CommandFailure.unsupported("-S with options, quotes, escapes or variables");
    }
    return Stream.of(text.split("\\s+", -1)).filter(word -> !word.isEmpty()).toList();
  }
}
