package dev.createosemu.internal.simulated.shell.builtins;

import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.shell.run.Call;
import dev.createosemu.internal.simulated.shell.run.Traps;
import dev.createosemu.internal.simulated.shell.syntax.Dialect;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Message;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Names;
import dev.createosemu.internal.simulated.shell.syntax.Quoting;
import dev.createosemu.internal.simulated.shell.utilities.Kill;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code trap}. */
final class Trap {
  private static final List<String> BASH_CONDITIONS = List.of(Traps.DEBUG, Traps.ERR, Traps.RETURN);

  private Trap() {}

  static int run(Call call) {
    Arguments arguments = call.parse(Options.of(call.isExtended() ? "l p" : ""));
    List<String> operands = arguments.operands();
    if (call.isExtended() && arguments.has("l")) {
      Kill.listAll(call.process().out());
      return 0;
    }
    if (operands.isEmpty() || !arguments.given().isEmpty()) {
      return forEach(
          call, operands.isEmpty() ? allConditions(call) : operands, each -> print(call, each));
    }
    String first = operands.get(0);
    boolean onlyConditions = operands.size() == 1 || Names.smallNumber(first) >= 0;
    String action = onlyConditions || first.equals("-") ? null : first;
    return forEach(
        call,
        operands.subList(onlyConditions ? 0 : 1, operands.size()),
        condition -> {
          if (condition.equals(Signal.CHLD.name()) && action != null && !action.isEmpty()) {
            throw CommandFailure.unsupported("a trap on SIGCHLD");
          }
          call.shell().traps().set(condition, action);
        });
  }

  private static int forEach(Call call, List<String> names, Consumer<String> action) {
    int status = 0;
    for (String name : names) {
      String condition = condition(call, name);
      if (condition != null) {
        action.accept(condition);
      } else {
        String message = call.state().dialect().say(Message.BAD_TRAP, name);
        String location = call.isExtended() ? call.state().location("", call.state().line()) : "";
        call.process().err().println(location + "trap: " + message);
        status = 1;
      }
    }
    return status;
  }

  private static @Nullable String condition(Call call, String name) {
    if (name.equals(Traps.ERR) && call.state().dialect() == Dialect.ASH) {
      throw CommandFailure.unsupported("a trap on ERR in ash");
    }
    String upper = name.equals("0") ? Traps.EXIT : name.toUpperCase(Locale.ROOT);
    if (upper.equals(Traps.EXIT)
        || (BASH_CONDITIONS.contains(upper) && call.state().has(Trait.EXTENDED_TRAPS))) {
      return upper;
    }
    Signal signal = Kill.parse(name, call.state().dialect());
    return signal == null ? null : signal.name();
  }

  private static List<String> allConditions(Call call) {
    List<String> conditions = new ArrayList<>(List.of(Traps.EXIT));
    Stream.of(Signal.values()).map(Signal::name).forEach(conditions::add);
    if (call.state().has(Trait.EXTENDED_TRAPS)) {
      conditions.addAll(BASH_CONDITIONS);
    }
    return conditions;
  }

  private static void print(Call call, String condition) {
    String action = call.shell().traps().listed().get(condition);
    if (action != null) {
      boolean prefixed = Signal.parse(condition) != null && !call.state().has(Trait.POSIX_LISTINGS);
      call.println("trap -- " + Quoting.single(action) + (prefixed ? " SIG" : " ") + condition);
    }
  }
}
