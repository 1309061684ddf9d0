package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.regex.PosixRegex;
import dev.createosemu.internal.simulated.os.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

final class Pgrep extends Command {
  /** The options that choose processes, which {@code pkill} has too. */
  static final String MATCHING =
      "c|count f|full g|pgroup= i|ignore-case n|newest o|oldest P|parent= s|session= u|U|euid|uid="
          + " x|exact";

  static final int BAD_USAGE = 2;

  Pgrep() {
    super(Options.of(MATCHING + " a|list-full d|delimiter= l|list-name v|inverse"), BAD_USAGE);
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    List<Task> tasks = matches(call, args, args.has("v"));
    if (args.has("c")) {
      call.out().println(Integer.toString(tasks.size()));
    } else if (!tasks.isEmpty()) {
      List<String> lines = tasks.stream().map(task -> describe(args, task)).toList();
      call.out().println(String.join(args.value("d", "\n"), lines));
    }
    return tasks.isEmpty() ? 1 : 0;
  }

  static List<Task> matches(Invocation call, Arguments args, boolean inverse) {
    List<Predicate<Task>> tests =
        new TaskFilter(call, args)
            .byNumber("g", Task::groupId)
            .byNumber("P", Task::parentPid)
            .byNumber("s", Task::sessionId)
            .byUser("u")
            .tests();
    if (args.operands().size() > 1) {
      throw new CommandFailure("only one pattern can be provided");
    }
    args.operands().forEach(pattern -> tests.add(patternTest(call, args, pattern)));
    String end = args.lastOf("n", "o");
    if (tests.isEmpty() && end.isEmpty()) {
      throw new CommandFailure("no matching criteria specified");
    }
    List<Task> tasks =
        Task.all(call.process()).stream()
            .filter(task -> task.pid() != call.process().pid())
            .filter(task -> tests.stream().allMatch(test -> test.test(task)) != inverse)
            .toList();
    return end.isEmpty() || tasks.isEmpty()
        ? tasks
        : List.of(tasks.get(end.equals("o") ? 0 : tasks.size() - 1));
  }

  private static Predicate<Task> patternTest(Invocation call, Arguments args, String pattern) {
    List<PosixRegex.Flag> flags = new ArrayList<>();
    if (args.has("i")) {
      flags.add(PosixRegex.Flag.IGNORE_CASE);
    }
    if (args.has("x")) {
      flags.add(PosixRegex.Flag.WHOLE_TEXT);
    }
    PosixRegex regex =
        PosixRegex.compile(call.process(), pattern, PosixRegex.Syntax.EXTENDED, flags);
    return task -> regex.foundIn(args.has("f") ? task.commandLine() : task.name());
  }

  private static String describe(Arguments args, Task task) {
    return task.pid()
        + (args.has("a") ? " " + task.commandLine() : args.has("l") ? " " + task.name() : "");
  }
}
