package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.os.Task;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

final class Pidof extends Command {
  Pidof() {
    super(Options.of("q s x"));
  }

  @Override
  protected int run(Invocation call) {
    List<Task> newestFirst = new ArrayList<>(Task.all(call.process()));
    Collections.reverse(newestFirst);
    List<String> pids = new ArrayList<>();
    for (String program : call.args().operands()) {
      newestFirst.stream()
          .filter(task -> runs(task, Paths.name(program), call.args().has("x")))
          .limit(call.args().has("s") ? 1 : Long.MAX_VALUE)
          .forEach(task -> pids.add(Integer.toString(task.pid())));
    }
    if (!pids.isEmpty() && !call.args().has("q")) {
      call.out().println(String.join(" ", pids));
    }
    return pids.isEmpty() ? 1 : 0;
  }

  private static boolean runs(Task task, String program, boolean scriptsToo) {
    return Paths.name(task.commandLine().split(" ", 2)[0]).equals(program)
        || (scriptsToo && task.name().equals(program));
  }
}
