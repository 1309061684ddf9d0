package dev.createosemu.internal.simulated.shell.run;

import dev.createosemu.internal.machine.ExitStatus;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.shell.syntax.Printer;
import dev.createosemu.internal.simulated.shell.syntax.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The processes of one pipeline. */
public final class ShellJob {
  private final Statement statement;
  private final List<GuestProcess> processes = new ArrayList<>(2);
  private int number;
  private boolean spared;
  private boolean noticed;

  ShellJob(Statement statement) {
    this.statement = statement;
  }

  /** Returns its number in the list of jobs, or 0 if it has never been there. */
  public int number() {
    return number;
  }

  public List<GuestProcess> processes() {
    return processes;
  }

  public String text() {
    return Printer.summary(statement);
  }

  public boolean isDone() {
    for (GuestProcess process : processes) {
      if (!process.hasEnded()) {
        return false;
      }
    }
    return true;
  }

  public boolean isStopped() {
    return !isDone() && processes.stream().allMatch(each -> each.hasEnded() || each.isStopped());
  }

  /** Returns the exit code of a job that is done. */
  public int status(boolean pipeFail) {
    int status = exitStatus().code();
    for (int i = processes.size() - 1; i >= 0 && pipeFail && status == 0; i--) {
      status = statuses()[i];
    }
    return status;
  }

  /** Returns the live processes that a signal to the job reaches: its group, if it has one. */
  public List<GuestProcess> targets() {
    GuestProcess first = processes.get(0);
    return first.groupId() == first.pid()
        ? first.kernel().group(first.pid())
        : processes.stream().filter(process -> !process.hasEnded()).toList();
  }

  public void signal(Signal signal) {
    targets().forEach(process -> process.signal(signal));
  }

  public void spareFromHangUp() {
    spared = true;
  }

  /** Tells the job that its terminal has gone. */
  void hangUp() {
    if (!spared) {
      signal(Signal.HUP);
      signal(Signal.CONT);
    }
  }

  /** Returns true the first time only, so that the job's end is reported once. */
  boolean takeNotice() {
    boolean first = !noticed;
    noticed = true;
    return first;
  }

  void add(GuestProcess process) {
    processes.add(process);
  }

  void setNumber(int newNumber) {
    number = newNumber;
  }

  Statement statement() {
    return statement;
  }

  int groupId() {
    return processes.get(0).groupId();
  }

  public GuestProcess last() {
    return processes.get(processes.size() - 1);
  }

  ExitStatus exitStatus() {
    return Objects.requireNonNull(last().exitStatus());
  }

  /** Returns the exit code of each process; one that has only stopped counts as suspended. */
  int[] statuses() {
    ExitStatus suspended = ExitStatus.killedBy(Signal.TSTP);
    return processes.stream()
        .mapToInt(each -> Objects.requireNonNullElse(each.exitStatus(), suspended).code())
        .toArray();
  }
}
