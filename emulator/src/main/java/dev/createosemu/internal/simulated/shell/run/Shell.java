package dev.createosemu.internal.simulated.shell.run;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Launch;
import dev.createosemu.internal.simulated.shell.expand.Expander;
import dev.createosemu.internal.simulated.shell.state.Jump;
import dev.createosemu.internal.simulated.shell.state.Option;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Statement;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** One running shell or subshell: its state, and the parts that work on it. */
public final class Shell {
  private final ShellState state;
  private final Function<String, @Nullable Builtin> builtins;
  private final Flow flow;
  private final Traps traps;
  private final Jobs jobs;
  private final Captures captures = new Captures(this);
  private final Children children = new Children(this);
  private final Commands commands = new Commands(this);
  private final Scripts scripts = new Scripts(this);
  private final Tracer tracer = new Tracer(this);
  private final Expander expander;
  private final Interpreter interpreter;

  public Shell(ShellState state, Function<String, @Nullable Builtin> builtins) {
    this(state, builtins, null);
  }

  private Shell(
      ShellState state, Function<String, @Nullable Builtin> builtins, @Nullable Shell parent) {
    this.state = state;
    this.builtins = builtins;
    this.flow = parent == null ? new Flow() : new Flow(parent.flow);
    this.traps = parent == null ? new Traps(this) : new Traps(this, parent.traps);
    this.jobs = parent == null ? new Jobs() : new Jobs(parent.jobs);
    this.expander = new Expander(state, captures);
    this.interpreter = new Interpreter(this);
  }

  public ShellState state() {
    return state;
  }

  public GuestProcess process() {
    return state.process();
  }

  public Expander expander() {
    return expander;
  }

  public Flow flow() {
    return flow;
  }

  public Traps traps() {
    return traps;
  }

  public Jobs jobs() {
    return jobs;
  }

  public Children children() {
    return children;
  }

  public Commands commands() {
    return commands;
  }

  public Scripts scripts() {
    return scripts;
  }

  public @Nullable Builtin builtin(String name) {
    return state.dialect().lacksBuiltin(name) ? null : builtins.apply(name);
  }

  /** Runs all that this shell is for and then its {@code EXIT} trap, and returns its exit code. */
  public int runToExit(IntSupplier body) {
    int status;
    try {
      status = body.getAsInt();
    } catch (Jump jump) {
      status = jump.status();
    }
    return traps.onExit(status);
  }

  /** Answers the tests that are about the shell itself: {@code -v}, {@code -R} and {@code -o}. */
  public boolean test(String operator, String operand) {
    if (operator.equals("-o")) {
      Option option = state.options().named(operand, false);
      return option != null && state.isOn(option);
    }
    return operator.equals("-v")
        ? expander.variables().isSet(operand)
        : state.variables().referenceTarget(operand) != null;
  }

  int execute(Statement statement, Tail tail) {
    return interpreter.execute(statement, tail);
  }

  int executeStage(Statement stage) {
    return interpreter.executeStage(stage);
  }

  int executeSubshell(Statement body) {
    return interpreter.inSubshell(body);
  }

  /** Whether nothing is left for this process to do after a command in this place. */
  boolean isFinal(Tail tail) {
    return tail == Tail.YES && !traps.hasActions();
  }

  /** Returns how to start a subshell that has this shell's state as of now. */
  Launch fork(ToIntFunction<Shell> body) {
    var subshell = new Shell(state.copy(), builtins, this);
    return Launch.fork(
        child -> {
          subshell.state.moveTo(child);
          return subshell.runToExit(() -> body.applyAsInt(subshell));
        });
  }

  /** Reports an error of expansion or assignment, and returns what to throw. */
  Jump abort(CommandFailure failure) {
    state.report("", failure);
    if (state.has(Trait.FATAL_ERRORS)) {
      return new Jump(Jump.Kind.FATAL_ERROR, state.dialect().failureCode());
    }
    boolean exits = state.isOn(Option.ERREXIT) && !flow.isTesting();
    return new Jump(exits ? Jump.Kind.EXIT : Jump.Kind.ERROR, 1);
  }

  Captures captures() {
    return captures;
  }

  Tracer tracer() {
    return tracer;
  }
}
