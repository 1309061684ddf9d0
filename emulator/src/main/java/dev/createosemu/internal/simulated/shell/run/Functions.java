package dev.createosemu.internal.simulated.shell.run;

import dev.createosemu.internal.simulated.shell.state.CallStack;
import dev.createosemu.internal.simulated.shell.state.Option;
import dev.createosemu.internal.simulated.shell.state.ShellFunction;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.state.Variables.ScopeKind;
import dev.createosemu.internal.simulated.shell.syntax.Statement.FunctionDefinition;
import java.util.List;
import java.util.Map;

/** Defines and calls functions. */
final class Functions {
  private static final int HEAP_BYTES_PER_FUNCTION = 1024;

  private final Shell shell;
  private final ShellState state;

  Functions(Shell shell) {
    this.shell = shell;
    this.state = shell.state();
  }

  void define(FunctionDefinition definition) {
    ShellFunction old = state.functions().get(definition.name());
    String file =
        state.calls().currentFile(state.isOn(Option.COMMAND_STRING) ? "environment" : "main");
    boolean exported = old != null && old.exported();
    state
        .functions()
        .put(
            definition.name(),
            new ShellFunction(definition.body(), file, definition.line(), exported));
    shell.process().checkSize((long) state.functions().size() * HEAP_BYTES_PER_FUNCTION);
  }

  int call(ShellFunction function, List<String> words) {
    shell.process().descend();
    List<String> outerArguments = state.arguments();
    int callLine = state.line();
    Map<String, String> hiddenTraps = shell.traps().hide(Traps.ERR, Traps.DEBUG, Traps.RETURN);
    state.setArguments(words.subList(1, words.size()));
    state.variables().enterScope(ScopeKind.FUNCTION);
    state.calls().push(new CallStack.Frame(words.get(0), function.file(), callLine));
    try {
      shell.traps().run(Traps.DEBUG);
      int status = shell.flow().call(true, () -> runBody(function));
      shell.traps().run(Traps.RETURN);
      return status;
    } finally {
      state.calls().pop();
      state.variables().leaveScope();
      state.setArguments(outerArguments);
      state.setLine(callLine);
      shell.traps().restore(hiddenTraps);
      shell.process().ascend();
    }
  }

  /** Without a {@code return}, a {@code RETURN} trap sees the line on which the body starts. */
  private int runBody(ShellFunction function) {
    int status = shell.execute(function.body(), Tail.NO);
    if (!shell.flow().isUnwinding()) {
      state.setLine(function.line());
    }
    return status;
  }
}
