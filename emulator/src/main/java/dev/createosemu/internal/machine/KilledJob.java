package dev.createosemu.internal.machine;

import java.util.List;
import java.util.Objects;

/** A job as it is in a copy that has only the files: if it was running, it shows as killed. */
public final class KilledJob implements Job {
  private final Running leader;
  private final ExitStatus status;

  /** Closes the streams. */
  public KilledJob(Job original, JobStreams streams) {
    this.leader = new Running(original.pid(), original.foreground().arguments());
    this.status =
        Objects.requireNonNullElse(original.exitStatus(), ExitStatus.killedBy(Signal.KILL));
    if (streams instanceof JobStreams.Pipes pipes) {
      pipes.out().close();
      pipes.err().close();
    } else if (streams instanceof JobStreams.OnTerminal terminal) {
      terminal.screen().close();
    }
  }

  @Override
  public int pid() {
    return leader.pid();
  }

  @Override
  public ExitStatus exitStatus() {
    return status;
  }

  @Override
  public boolean hasEnded() {
    return true;
  }

  @Override
  public void onExit(Runnable listener) {}

  @Override
  public void signalLeader(Signal signal) {}

  @Override
  public void signalGroup(Signal signal) {}

  @Override
  public void signalAll(Signal signal) {}

  @Override
  public void write(byte[] bytes) {}

  @Override
  public void closeInput() {}

  @Override
  public boolean hasRoomForInput() {
    return true;
  }

  @Override
  public boolean hasTakenItsInput() {
    return true;
  }

  @Override
  public void resizeTerminal(int rows, int columns) {}

  @Override
  public Running foreground() {
    return leader;
  }

  @Override
  public boolean isOnClock() {
    return false;
  }

  @Override
  public List<String> gaps() {
    return List.of();
  }

  @Override
  public Job continueIn(Machine copy, JobStreams streams) {
    return new KilledJob(this, streams);
  }
}
