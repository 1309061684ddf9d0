package dev.createosemu.internal.simulated.shell.builtins;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.shell.expand.Prompts;
import dev.createosemu.internal.simulated.shell.run.Call;
import dev.createosemu.internal.simulated.shell.state.Option;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One run of {@code pushd}, {@code popd} or {@code dirs}. */
final class DirectoryStack {
  private final Call call;
  private final ShellState state;

  /** A copy of the stack, with the working directory on top. */
  private final List<String> stack;

  DirectoryStack(Call call) {
    this.call = call;
    this.state = call.state();
    this.stack = new ArrayList<>(state.directoryStack());
    stack.add(0, state.directory());
  }

  int push() {
    String operand = operand();
    if (operand == null) {
      if (stack.size() < 2) {
        throw new CommandFailure("no other directory");
      }
      Collections.swap(stack, 0, 1);
    } else if (isIndex(operand)) {
      Collections.rotate(stack, -index(operand));
    } else {
      stack.add(0, operand.equals("-") ? state.variables().text("OLDPWD", "") : operand);
    }
    return commit();
  }

  int pop() {
    String operand = operand();
    if (stack.size() < 2) {
      throw new CommandFailure("directory stack empty");
    }
    if (operand != null && !isIndex(operand)) {
      throw Call.usage(operand + ": invalid argument");
    }
    stack.remove(operand == null ? 0 : index(operand));
    return commit();
  }

  int list() {
    List<String> words = call.arguments();
    if (words.size() == 1 && isIndex(words.get(0))) {
      call.println(Prompts.abbreviate(stack.get(index(words.get(0))), state));
      return 0;
    }
    Arguments arguments = call.parse(Options.of("c l p v"));
    List<String> shown = arguments.has("l") ? stack : abbreviated();
    if (arguments.has("c")) {
      state.directoryStack().clear();
    } else if (arguments.has("v")) {
      for (int i = 0; i < shown.size(); i++) {
        call.println("%2s  %s".formatted(i, shown.get(i)));
      }
    } else {
      call.println(String.join(arguments.has("p") ? "\n" : " ", shown));
    }
    return 0;
  }

  private int commit() {
    call.process().step(stack.size());
    Directories.enter(call, stack.get(0), state.isOn(Option.PHYSICAL));
    stack.set(0, state.directory());
    state.directoryStack().clear();
    state.directoryStack().addAll(stack.subList(1, stack.size()));
    call.println(String.join(" ", abbreviated()));
    return 0;
  }

  private @Nullable String operand() {
    List<String> operands = call.operands();
    if (operands.contains("-n")) {
      throw CommandFailure.unsupported("the option -n");
    }
    if (operands.size() > 1) {
      throw new CommandFailure("too many arguments");
    }
    return operands.isEmpty() ? null : operands.get(0);
  }

  private List<String> abbreviated() {
    return stack.stream().map(path -> Prompts.abbreviate(path, state)).toList();
  }

  private static boolean isIndex(String operand) {
    return operand.matches("[-+]\\d{1,9}");
  }

  private int index(String operand) {
    int count = Integer.parseInt(operand.substring(1));
    if (count >= stack.size()) {
      throw new CommandFailure(operand + ": directory stack index out of range");
    }
    return operand.startsWith("+") ? count : stack.size() - 1 - count;
  }
}
