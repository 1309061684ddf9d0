package dev.createosemu.internal.simulated.shell.run;

import dev.createosemu.internal.machine.ExitStatus;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.fs.Content;
import dev.createosemu.internal.simulated.os.Descriptors;
import dev.createosemu.internal.simulated.os.Launch;
import dev.createosemu.internal.simulated.os.Terminal;
import dev.createosemu.internal.simulated.shell.state.Option;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Printer;
import dev.createosemu.internal.simulated.shell.syntax.Statement;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Pipeline;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Sequence;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Simple;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Subshell;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Starts the shell's child processes, and waits for those in the foreground. */
public final class Children {
  /** A loop that starts jobs lets them run this often, or none would end before the loop did. */
  private static final int MOST_UNSTARTED_JOBS = 32;

  private final Shell shell;
  private int unstartedJobs;
  private @Nullable Signal unreportedSignal;

  Children(Shell shell) {
    this.shell = shell;
  }

  /** Whether each job gets a process group of its own. */
  public boolean hasJobControl() {
    return shell.state().isOn(Option.MONITOR) && shell.state().subshellDepth() == 0;
  }

  /** Gives jobs the head start that they would have had while a real program was loading. */
  public void letJobsStart() {
    if (unstartedJobs > 0) {
      unstartedJobs = 0;
      shell.process().yieldTurn();
    }
  }

  /** Gives a job the terminal, if there is one, until it ends or stops. Returns its status. */
  public int waitInForeground(ShellJob job) {
    boolean controlled = hasJobControl();
    Terminal terminal = controlled ? shell.process().tree().terminal() : null;
    try {
      if (terminal != null) {
        terminal.setForeground(job.groupId());
      }
      shell.traps().await(job, () -> job.isDone() || (controlled && job.isStopped()));
    } finally {
      if (terminal != null) {
        terminal.setForeground(shell.process().groupId());
      }
    }
    if (!job.isDone()) {
      shell.jobs().add(job);
      shell.process().err().println("\n" + shell.jobs().describe(job, false));
      return ExitStatus.killedBy(Signal.TSTP).code();
    }
    shell.jobs().remove(job);
    unreportedSignal = job.exitStatus().signal();
    reportDeath(job.statement());
    return job.status(shell.state().isOn(Option.PIPEFAIL));
  }

  /** Whether the shell has to go on running while a child does, and so cannot lend its thread. */
  boolean mustStayAlert() {
    return hasJobControl() || shell.traps().catchesFatalSignals();
  }

  int subshell(Subshell subshell) {
    return foreground(subshell, shell.fork(child -> child.executeSubshell(subshell.body())));
  }

  int foreground(Statement statement, Launch launch) {
    if (mustStayAlert()) {
      var job = new ShellJob(statement);
      start(job, launch);
      return waitInForeground(job);
    }
    letJobsStart();
    int status = runProgram(launch);
    reportDeath(statement);
    return status;
  }

  /** Runs a child to its end, and leaves it to {@link #reportDeath} to say if it was killed. */
  int runProgram(Launch launch) {
    ExitStatus status = shell.process().run(launch);
    unreportedSignal = status.signal();
    if (shell.state().has(Trait.BRIEF_DEATH_NOTICES)) {
      reportDeath(new Sequence(List.of()));
    }
    return status.code();
  }

  /** Says what killed the last child, once the command's redirections have been undone. */
  void reportDeath(Statement statement) {
    Signal signal = unreportedSignal;
    unreportedSignal = null;
    ShellState state = shell.state();
    if (signal == Signal.INT && state.isInteractive()) {
      throw Traps.interruption();
    }
    var notices = new DeathNotices(shell);
    if (signal != null) {
      notices.aboutCommand(statement, signal);
    }
    notices.aboutJobs();
  }

  int pipeline(Pipeline pipeline) {
    var job = new ShellJob(pipeline);
    List<Statement> stages = pipeline.stages();
    if (shell.state().isOn(Option.LASTPIPE) && !hasJobControl()) {
      return pipelineEndingHere(job, stages);
    }
    startStages(job, stages, false, -1);
    int status = waitInForeground(job);
    shell.state().specials().setPipeStatus(job.statuses());
    return status;
  }

  void background(Statement body) {
    var job = new ShellJob(body);
    List<Statement> stages = body instanceof Pipeline pipeline ? pipeline.stages() : List.of(body);
    startStages(job, stages, !hasJobControl(), -1);
    shell.jobs().add(job);
    shell.state().setLastBackgroundPid(job.last().pid());
    if (shell.state().isInteractive() && shell.state().has(Trait.EXTENDED_START_UP)) {
      shell.process().err().println("[" + job.number() + "] " + job.last().pid());
    }
    if (++unstartedJobs >= MOST_UNSTARTED_JOBS) {
      letJobsStart();
    }
  }

  Descriptors.PipeFds pipe() {
    return CommandFailure.onOsError("cannot make pipe", () -> shell.process().fds().pipe());
  }

  private int pipelineEndingHere(ShellJob job, List<Statement> stages) {
    Descriptors.PipeFds pipe = pipe();
    startStages(job, stages.subList(0, stages.size() - 1), false, pipe.write());
    int last;
    try (var redirections = new Redirections(shell, false)) {
      redirections.moveToStandardInput(pipe.read());
      last = shell.execute(stages.get(stages.size() - 1), Tail.NO);
    }
    int earlier = waitInForeground(job);
    int[] statuses = Arrays.copyOf(job.statuses(), stages.size());
    statuses[stages.size() - 1] = last;
    shell.state().specials().setPipeStatus(statuses);
    return last == 0 && shell.state().isOn(Option.PIPEFAIL) ? earlier : last;
  }

  /**
   * Starts a subshell for each stage.
   *
   * @param detached whether to keep them from the shell's input and from keyboard signals
   * @param finalOutput a descriptor for the last stage, which is closed here, or -1
   */
  private void startStages(
      ShellJob job, List<Statement> stages, boolean detached, int finalOutput) {
    Descriptors fds = shell.process().fds();
    int input = detached ? fds.open(Content.EMPTY) : -1;
    for (int i = 0; i < stages.size(); i++) {
      Statement stage = stages.get(i);
      announce(stage);
      var pipe = i < stages.size() - 1 ? pipe() : new Descriptors.PipeFds(-1, finalOutput);
      Launch launch = shell.fork(child -> child.executeStage(stage));
      if (input >= 0) {
        launch.redirect(0, input);
      }
      if (pipe.write() >= 0) {
        launch.redirect(1, pipe.write());
      }
      start(job, detached ? launch.ignoring(Signal.INT).ignoring(Signal.QUIT) : launch);
      fds.close(input);
      fds.close(pipe.write());
      input = pipe.read();
    }
  }

  /** It is the parent that has a stage's line, and that runs the trap before a simple command. */
  private void announce(Statement stage) {
    if (stage instanceof Simple simple) {
      shell.traps().beforeCommand(simple.line(), () -> Printer.summary(simple));
    } else if (stage instanceof Subshell subshell) {
      shell.traps().noteCommand(subshell.line(), () -> Printer.summary(subshell));
    }
  }

  private void start(ShellJob job, Launch launch) {
    if (hasJobControl() && job.processes().isEmpty()) {
      launch.inNewGroup();
    } else if (hasJobControl()) {
      launch.inGroup(job.groupId());
    }
    job.add(shell.process().start(launch));
  }
}
