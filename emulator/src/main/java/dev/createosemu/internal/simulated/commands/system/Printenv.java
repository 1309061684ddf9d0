package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

final class Printenv extends Command {
  Printenv() {
    super(Options.of("0|null"), /* failureCode= */ 2);
  }

  @Override
  protected int run(Invocation call) {
    Map<String, String> variables = call.process().environment();
    List<String> names = call.args().operands();
    if (names.isEmpty()) {
      printAll(call, variables);
    }
    names.stream().filter(variables::containsKey).forEach(name -> print(call, variables.get(name)));
    return variables.keySet().containsAll(names) ? 0 : 1;
  }

  static void printAll(Invocation call, Map<String, String> variables) {
    variables.forEach((name, value) -> print(call, name + "=" + value));
  }

  private static void print(Invocation call, @Nullable String text) {
    call.out().print(text + (call.args().has("0") ? "\0" : "\n"));
  }
}
