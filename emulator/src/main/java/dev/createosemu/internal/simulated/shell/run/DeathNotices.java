package dev.createosemu.internal.simulated.shell.run;

import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.simulated.shell.state.Option;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Printer;
import dev.createosemu.internal.simulated.shell.syntax.Statement;
import java.util.EnumSet;

/** Says on stderr what has killed a child, in the cases in which the real shells do. */
public final class DeathNotices {
  private final Shell shell;
  private final ShellState state;

  public DeathNotices(Shell shell) {
    this.shell = shell;
    this.state = shell.state();
  }

  /** Reports a job that {@code wait} has found done. dash speaks only of one that was named. */
  public void aboutAwaited(ShellJob job, boolean named) {
    if (!job.takeNotice()) {
      return;
    }
    Signal signal = job.exitStatus().signal();
    if (!state.has(Trait.BRIEF_DEATH_NOTICES)) {
      aboutJob(job);
    } else if (named && signal != null) {
      aboutCommand(job.statement(), signal);
    }
  }

  void aboutCommand(Statement command, Signal signal) {
    if (signal == Signal.INT || signal == Signal.PIPE || isSilenced()) {
      return;
    }
    if (isWorthDetail(signal)) {
      state.report(detail(command, signal));
    } else {
      shell.process().err().println(signal.description());
    }
  }

  /** Reports the jobs that have ended while a command ran. A prompt does that for itself. */
  void aboutJobs() {
    if (!state.isInteractive()) {
      shell.jobs().own().stream().filter(ShellJob::isDone).forEach(job -> aboutAwaited(job, false));
    }
  }

  private void aboutJob(ShellJob job) {
    Signal signal = job.exitStatus().signal();
    if (state.isInteractive() || isSilenced() || job.number() == 0) {
      return;
    }
    if (signal != null && isWorthDetail(signal)) {
      state.report("%5s %s".formatted(job.last().pid(), detail(job.statement(), signal)));
    } else if (shell.children().hasJobControl()
        && (signal != null || state.isOn(Option.COMMAND_STRING))) {
      shell.process().err().println(shell.jobs().describe(job, false));
    } else {
      return;
    }
    shell.jobs().remove(job);
  }

  private boolean isSilenced() {
    return shell.captures().isCaptured() && !state.has(Trait.BRIEF_DEATH_NOTICES);
  }

  private boolean isWorthDetail(Signal signal) {
    return !EnumSet.of(Signal.INT, Signal.PIPE, Signal.TERM).contains(signal)
        && !shell.traps().listed().containsKey(signal.name())
        && !state.isInteractive()
        && !state.has(Trait.BRIEF_DEATH_NOTICES);
  }

  private static String detail(Statement command, Signal signal) {
    return "%-24s%s".formatted(signal.description(), Printer.summary(command));
  }
}
