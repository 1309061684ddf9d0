package dev.createosemu.internal.simulated.shell.builtins;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.shell.run.Call;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Quoting;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code alias} and {@code unalias}. */
final class Aliases {
  private Aliases() {}

  static int alias(Call call) {
    Map<String, String> aliases = call.state().aliases();
    List<String> operands = call.parse(Options.of("p")).operands();
    return call.forEach(
        operands.isEmpty() ? List.copyOf(aliases.keySet()) : operands,
        operand -> {
          int equals = operand.indexOf('=');
          if (equals > 0) {
            aliases.put(operand.substring(0, equals), operand.substring(equals + 1));
          } else {
            String start = call.state().has(Trait.POSIX_LISTINGS) ? "" : "alias ";
            call.println(
                start + operand + "=" + Quoting.single(require(aliases.get(operand), operand)));
          }
          return true;
        });
  }

  static int unalias(Call call) {
    Map<String, String> aliases = call.state().aliases();
    Arguments arguments = call.parse(Options.of("a"));
    if (arguments.has("a")) {
      aliases.clear();
    }
    return call.forEach(
        arguments.operands(),
        name -> {
          require(aliases.remove(name), name);
          return true;
        });
  }

  private static String require(@Nullable String text, String name) {
    if (text == null) {
      throw new CommandFailure(name + ": not found");
    }
    return text;
  }
}
