package dev.createosemu.internal.simulated.shell.builtins;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.shell.run.Call;
import dev.createosemu.internal.simulated.shell.state.Option;
import dev.createosemu.internal.simulated.shell.state.ShellOptions;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.state.Value;
import dev.createosemu.internal.simulated.shell.state.Variable;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Message;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Printer;
import dev.createosemu.internal.simulated.shell.syntax.Quoting;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;

/** {@code set} and {@code shopt}. */
final class SetAndShopt {
  private SetAndShopt() {}

  static int set(Call call) {
    if (call.arguments().isEmpty()) {
      listVariables(call);
      return 0;
    }
    Deque<String> words = new ArrayDeque<>(call.arguments());
    ShellOptions options = call.state().options();
    boolean marked =
        options.read(
            words,
            (letter, on) -> {
              boolean lists = letter == 'o' && words.isEmpty();
              if (lists) {
                if (on && !call.isExtended()) {
                  call.println("Current option settings");
                }
                options.all(false).forEach(option -> print(call, option, false, !on));
              }
              return lists;
            });
    if (marked || !words.isEmpty()) {
      call.state().setArguments(new ArrayList<>(words));
    }
    return 0;
  }

  static int shopt(Call call) {
    Arguments arguments = call.parse(Options.of("o p q s u"));
    ShellOptions options = call.state().options();
    boolean own = !arguments.has("o");
    boolean changes = arguments.has("s") || arguments.has("u");
    if (arguments.operands().isEmpty()) {
      options.all(own).stream()
          .filter(option -> !changes || options.isOn(option) == arguments.has("s"))
          .forEach(option -> print(call, option, own, arguments.has("p")));
    }
    return call.forEach(
        arguments.operands(),
        name -> {
          Option option = own ? options.requireShopt(name) : options.require(name);
          if (changes) {
            options.set(option, arguments.has("s"));
          } else if (!arguments.has("q")) {
            print(call, option, own, arguments.has("p"));
          }
          return changes || options.isOn(option);
        });
  }

  static void listVariables(Call call) {
    ShellState state = call.state();
    for (String name : state.variables().names()) {
      Variable variable = state.variables().get(name);
      if (variable.value() instanceof Value.Scalar scalar) {
        String text = scalar.first();
        String quoted =
            text.isEmpty()
                ? ""
                : Quoting.isPrintable(text, state.isUtf8())
                    ? Quoting.ifNeeded(text, state.isUtf8())
                    : Quoting.always(text, state.isUtf8());
        call.println(name + "=" + (state.has(Trait.POSIX_LISTINGS) ? Quoting.posix(text) : quoted));
      } else if (variable.value() != null) {
        call.println(name + "=" + variable.quotedValue(state.isUtf8()));
      }
    }
    if (!state.has(Trait.POSIX_LISTINGS)) {
      state
          .functions()
          .forEach((name, function) -> call.println(Printer.function(name, function.body())));
    }
  }

  private static void print(Call call, Option option, boolean ofShopt, boolean asCommand) {
    boolean on = call.state().isOn(option);
    if (!asCommand) {
      call.println(
          call.state().dialect().say(Message.OPTION_STATE, option.label(), on ? "on" : "off"));
    } else if (ofShopt) {
      call.println((on ? "shopt -s " : "shopt -u ") + option.label());
    } else {
      call.println((on ? "set -o " : "set +o ") + option.label());
    }
  }
}
