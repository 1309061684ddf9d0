package dev.createosemu.internal.simulated.shell.run;

import dev.createosemu.internal.machine.ExitStatus;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.simulated.os.Signals;
import dev.createosemu.internal.simulated.shell.state.Jump;
import dev.createosemu.internal.simulated.shell.state.Option;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Source;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the shell does on signals, on exit and on errors. A condition is a name without "SIG". */
public final class Traps {
  public static final String EXIT = "EXIT";
  public static final String ERR = "ERR";
  public static final String DEBUG = "DEBUG";
  public static final String RETURN = "RETURN";

  /** bash catches these when it has an {@code EXIT} trap to run before it dies. */
  private static final Set<Signal> FATAL =
      EnumSet.of(
          Signal.HUP, Signal.INT, Signal.USR1, Signal.USR2, Signal.PIPE, Signal.ALRM, Signal.TERM);

  /** A shell at a prompt catches these, so that its children still get their default actions. */
  private static final Set<Signal> INTERACTIVE =
      EnumSet.of(
          Signal.HUP, Signal.INT, Signal.QUIT, Signal.TERM, Signal.TSTP, Signal.TTIN, Signal.TTOU);

  private final Shell shell;
  private final Map<String, String> actions = new HashMap<>();
  private final Set<Signal> ignoredOnEntry = EnumSet.noneOf(Signal.class);
  private final Set<Signal> due = EnumSet.noneOf(Signal.class);
  private final Set<String> running = new HashSet<>();
  private @Nullable Map<String, String> parentsActions;
  private @Nullable ShellJob foregroundJob;
  private int statusBeforeTrap;

  Traps(Shell shell) {
    this.shell = shell;
    for (Signal signal : Signal.values()) {
      if (signals().isIgnored(signal)) {
        ignoredOnEntry.add(signal);
      }
    }
  }

  Traps(Shell shell, Traps parent) {
    this.shell = shell;
    ignoredOnEntry.addAll(parent.ignoredOnEntry);
    running.addAll(parent.running);
    parentsActions = parent.listed();
    parent.actions.forEach(
        (condition, action) -> {
          if (action.isEmpty() || isInherited(condition)) {
            actions.put(condition, action);
          }
        });
  }

  /** Returns the actions by condition. A subshell that has set none shows its parent's. */
  public Map<String, String> listed() {
    return parentsActions == null ? Map.copyOf(actions) : parentsActions;
  }

  /** Sets an action, which ignores the condition if it is empty, or with null removes it. */
  public void set(String condition, @Nullable String action) {
    Signal signal = Signal.parse(condition);
    if (ignoredOnEntry.contains(signal) && !shell.state().isInteractive()) {
      return;
    }
    parentsActions = null;
    actions.compute(condition, (unused, old) -> action);
    if (signal != null) {
      arrange(signal);
    } else if (condition.equals(EXIT)) {
      FATAL.stream().filter(each -> !signals().isIgnored(each)).forEach(this::arrange);
    }
  }

  public void startInteraction() {
    INTERACTIVE.forEach(this::arrange);
  }

  /** Returns the code for an {@code exit} without one, which within a trap is the earlier one. */
  public int defaultExitCode() {
    return running.contains(EXIT) ? statusBeforeTrap : shell.state().status();
  }

  /** Blocks until the condition holds or a trapped signal comes, and returns that signal. */
  public @Nullable Signal awaitOrSignal(BooleanSupplier condition) {
    await(() -> condition.getAsBoolean() || !due.isEmpty());
    return condition.getAsBoolean() ? null : due.iterator().next();
  }

  /** Runs the actions of the signals that have come. */
  public void runDue() {
    collect();
    while (!due.isEmpty()) {
      Signal signal = due.iterator().next();
      due.remove(signal);
      run(signal.name());
    }
  }

  static Jump interruption() {
    return new Jump(Jump.Kind.INTERRUPT, ExitStatus.killedBy(Signal.INT).code());
  }

  boolean isSet(String condition) {
    return actions.containsKey(condition);
  }

  boolean hasActions() {
    return !actions.isEmpty() && actions.values().stream().anyMatch(action -> !action.isEmpty());
  }

  boolean catchesFatalSignals() {
    return actions.containsKey(EXIT) && shell.state().has(Trait.EXTENDED_TRAPS);
  }

  /** Blocks until the condition holds. Traps wait their turn, but a fatal signal does not. */
  void await(BooleanSupplier condition) {
    Signals signals = signals();
    while (!condition.getAsBoolean()) {
      shell.process().await(() -> condition.getAsBoolean() || signals.hasPending());
      collect();
    }
  }

  void await(ShellJob job, BooleanSupplier condition) {
    foregroundJob = job;
    try {
      await(condition);
    } finally {
      foregroundJob = null;
    }
  }

  /** Takes the signals that have come: those with a trap become due, and the rest act now. */
  void collect() {
    for (Signal next = signals().takePending(); next != null; next = signals().takePending()) {
      if (actions.containsKey(next.name())) {
        due.add(next);
      } else if (!shell.state().isInteractive()
          || !INTERACTIVE.contains(next)
          || next == Signal.HUP) {
        die(next);
      } else if (next == Signal.INT) {
        throw interruption();
      }
    }
  }

  /** Notes the command that is about to run, and runs the {@code DEBUG} trap. */
  void beforeCommand(int line, Supplier<String> text) {
    noteCommand(line, text);
    run(DEBUG);
  }

  /** Within a trap, {@code BASH_COMMAND} stays the command that was interrupted. */
  void noteCommand(int line, Supplier<String> text) {
    shell.state().setLine(line);
    if (running.isEmpty()) {
      shell.state().specials().setCommand(text);
    }
  }

  /** Runs the action for a condition, if it has one that is not already running. */
  void run(String condition) {
    String action = actions.get(condition);
    if (action == null || !running.add(condition)) {
      return;
    }
    ShellState state = shell.state();
    int status = state.status();
    int line = state.line();
    int[] pipeStatus = state.specials().pipeStatus();
    try {
      shell.scripts().evaluate(Source.of(action, condition.equals(EXIT) ? 1 : line), ": trap");
    } finally {
      running.remove(condition);
    }
    if (!shell.flow().isUnwinding()) {
      state.setStatus(status);
    }
    state.setLine(line);
    state.specials().setPipeStatus(pipeStatus);
  }

  /** Runs the {@code EXIT} trap, once, and returns the exit code, which the trap may change. */
  int onExit(int status) {
    if (!actions.containsKey(EXIT) || running.contains(EXIT)) {
      return status;
    }
    statusBeforeTrap = status;
    shell.state().setStatus(status);
    shell.flow().stopUnwinding();
    try {
      run(EXIT);
      return status;
    } catch (Jump jump) {
      return jump.status();
    } finally {
      actions.remove(EXIT);
    }
  }

  /** Takes away those of these traps that a call does not inherit, and returns them. */
  Map<String, String> hide(String... conditions) {
    if (actions.isEmpty()) {
      return Map.of();
    }
    Map<String, String> hidden = new HashMap<>();
    for (String condition : conditions) {
      if (actions.containsKey(condition) && !isInherited(condition)) {
        hidden.put(condition, actions.remove(condition));
      }
    }
    return hidden;
  }

  void restore(Map<String, String> hidden) {
    hidden.forEach(actions::putIfAbsent);
  }

  private boolean isInherited(String condition) {
    return switch (condition) {
      case ERR -> shell.state().isOn(Option.ERRTRACE);
      case DEBUG, RETURN -> shell.state().isOn(Option.FUNCTRACE);
      default -> false;
    };
  }

  private void arrange(Signal signal) {
    String action = actions.get(signal.name());
    if ("".equals(action)) {
      signals().ignore(signal);
    } else if (action != null
        || (shell.state().isInteractive() && INTERACTIVE.contains(signal))
        || (catchesFatalSignals() && FATAL.contains(signal))) {
      signals().intercept(signal);
    } else {
      signals().restoreDefault(signal);
    }
  }

  private void die(Signal signal) {
    if (shell.state().isInteractive()) {
      if (foregroundJob != null) {
        shell.jobs().add(foregroundJob);
      }
      shell.jobs().hangUp();
    }
    signals().restoreDefault(signal);
    onExit(shell.state().status());
    shell.process().kill(shell.process(), signal);
  }

  private Signals signals() {
    return shell.process().signals();
  }
}
