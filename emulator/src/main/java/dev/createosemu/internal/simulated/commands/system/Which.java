package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.fs.Permission;
import dev.createosemu.internal.simulated.os.StubbedInstalls;
import java.util.List;
import java.util.stream.Stream;

final class Which extends Command {
  Which() {
    super(Options.of("a s").beforeOperands(), /* failureCode= */ 2);
  }

  @Override
  protected int run(Invocation call) {
    int status = call.args().operands().isEmpty() ? 1 : 0;
    for (String name : call.args().operands()) {
      List<String> paths = find(call, name);
      if (paths.isEmpty()) {
        StubbedInstalls.noteFailedSearch(call.process(), name);
        status = 1;
      } else if (!call.args().has("s")) {
        paths.forEach(call.out()::println);
      }
    }
    return status;
  }

  private static List<String> find(Invocation call, String name) {
    if (name.contains("/")) {
      boolean runs = call.files().may(Permission.EXECUTE, name) && !call.files().isDirectory(name);
      return runs ? List.of(name) : List.of();
    }
    String path = call.process().environment().getOrDefault("PATH", "");
    return (call.args().has("a") ? Stream.of(path.split(":", -1)) : Stream.of(path))
        .flatMap(directories -> Stream.ofNullable(call.process().findProgram(name, directories)))
        .distinct()
        .toList();
  }
}
