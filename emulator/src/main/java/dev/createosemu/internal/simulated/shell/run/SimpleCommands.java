package dev.createosemu.internal.simulated.shell.run;

import dev.createosemu.internal.simulated.os.Supervisor;
import dev.createosemu.internal.simulated.shell.expand.Expander;
import dev.createosemu.internal.simulated.shell.expand.Reference;
import dev.createosemu.internal.simulated.shell.expand.VariableAccess;
import dev.createosemu.internal.simulated.shell.state.Attribute;
import dev.createosemu.internal.simulated.shell.state.Jump;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.state.Variable;
import dev.createosemu.internal.simulated.shell.state.Variables;
import dev.createosemu.internal.simulated.shell.state.Variables.ScopeKind;
import dev.createosemu.internal.simulated.shell.syntax.Assignment;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Message;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Simple;
import dev.createosemu.internal.simulated.shell.syntax.Word;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntSupplier;

/** Expands a simple command, makes its assignments and redirections, and has it run. */
final class SimpleCommands {
  private static final Set<String> SCRIPT_RUNNERS = Set.of("eval", "source", ".");

  private final Shell shell;
  private final ShellState state;
  private final Expander expander;

  SimpleCommands(Shell shell) {
    this.shell = shell;
    this.state = shell.state();
    this.expander = shell.expander();
  }

  int execute(Simple command, Tail tail) {
    shell.captures().forgetStatus();
    List<String> words = command.words().isEmpty() ? List.of() : expander.fields(command.words());
    if (words.isEmpty()) {
      command.assignments().forEach(this::assign);
      state.specials().setLastArgument("");
      return redirected(command, false, shell.captures()::status);
    }
    Map<String, Variable> temporaries = temporaries(command, words.get(0));
    shell.tracer().command(words);
    Supervisor supervisor = shell.process().kernel().supervisor();
    int status =
        supervisor == null
            ? run(command, words, temporaries, tail)
            : new Supervision(shell, supervisor)
                .run(command, words, () -> run(command, words, temporaries, Tail.NO));
    state.specials().setLastArgument(words.get(words.size() - 1));
    return status;
  }

  private int run(
      Simple command, List<String> words, Map<String, Variable> temporaries, Tail tail) {
    String name = words.get(0);
    boolean internal = state.functions().containsKey(name) || shell.builtin(name) != null;
    if (internal) {
      boolean permanent = shell.isFinal(tail) || isExec(words);
      return redirected(
          command,
          permanent,
          () ->
              with(name, temporaries, () -> shell.commands().runInternal(words, command.words())));
    }
    boolean replaces =
        shell.isFinal(tail == Tail.IF_PLAIN && command.redirects().isEmpty() ? Tail.YES : tail);
    if (replaces) {
      return redirected(
          command,
          true,
          () -> with(name, temporaries, () -> new Programs(shell).replaceShell(words)));
    }
    if (shell.children().mustStayAlert()) {
      // The child makes the redirections, since opening a FIFO or a socket can block.
      return shell
          .children()
          .foreground(
              command,
              shell.fork(
                  child -> new SimpleCommands(child).run(command, words, temporaries, Tail.YES)));
    }
    int status =
        redirected(
            command, false, () -> with(name, temporaries, () -> new Programs(shell).run(words)));
    shell.children().reportDeath(command);
    return status;
  }

  private int redirected(Simple command, boolean permanent, IntSupplier action) {
    if (command.redirects().isEmpty()) {
      return action.getAsInt();
    }
    try (var redirections = new Redirections(shell, permanent)) {
      if (redirections.apply(command.redirects())) {
        return action.getAsInt();
      }
    }
    int status = state.dialect().failureCode();
    if (!command.words().isEmpty()
        && state.dialect().isSpecialBuiltin(command.words().get(0).text())) {
      throw new Jump(Jump.Kind.FATAL_ERROR, status);
    }
    return status;
  }

  /** Evaluates the assignments before a command. They must not be in force for its redirections. */
  private Map<String, Variable> temporaries(Simple command, String name) {
    if (command.assignments().isEmpty()) {
      return Map.of();
    }
    if (state.dialect().isSpecialBuiltin(name) && !name.equals("exec")) {
      command.assignments().forEach(this::assign);
      return Map.of();
    }
    Map<String, Variable> values = new LinkedHashMap<>();
    Variables variables = state.variables();
    variables.enterScope(ScopeKind.COMMAND);
    try {
      for (Assignment assignment : command.assignments()) {
        Variable old = variables.get(assignment.name());
        if (old.is(Attribute.READ_ONLY) && !state.has(Trait.FATAL_ERRORS)) {
          state.report(state.dialect().say(Message.READ_ONLY, assignment.name()));
        } else {
          variables.putTemporary(assignment.name(), old.with(Attribute.EXPORTED, true));
          assign(assignment);
          values.put(assignment.name(), variables.get(assignment.name()));
        }
      }
    } finally {
      variables.leaveScope();
    }
    return values;
  }

  private int with(String name, Map<String, Variable> temporaries, IntSupplier action) {
    if (temporaries.isEmpty()) {
      return action.getAsInt();
    }
    state
        .variables()
        .enterScope(SCRIPT_RUNNERS.contains(name) ? ScopeKind.SCRIPT : ScopeKind.COMMAND);
    try {
      temporaries.forEach(state.variables()::putTemporary);
      return action.getAsInt();
    } finally {
      state.variables().leaveScope();
    }
  }

  private void assign(Assignment assignment) {
    VariableAccess variables = expander.variables();
    String name = assignment.name();
    if (assignment.elements() != null) {
      shell.tracer().compound(assignment::text);
      variables.setArray(
          name,
          variables.expand(assignment.elements(), variables.isAssociative(name)),
          assignment.append());
      return;
    }
    String value = expander.assignedValue(assignment.value());
    Word subscript = assignment.subscript();
    var target = new Reference(name, subscript == null ? null : expander.text(subscript));
    shell.tracer().assignment(target, assignment.append(), value);
    variables.set(target, value, assignment.append());
  }

  private static boolean isExec(List<String> words) {
    return words.get(words.size() > 1 && words.get(0).equals("command") ? 1 : 0).equals("exec");
  }
}
