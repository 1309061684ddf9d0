package dev.createosemu.internal.docker.record;

import dev.createosemu.internal.machine.ExitStatus;
import dev.createosemu.internal.machine.Job;
import dev.createosemu.internal.machine.JobStreams;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.time.Pending;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A job whose end shows only once its files have been read, before a caller can change them. */
final class RecordedJob implements Job {
  private final Job job;
  private final Take take;
  private final Supplier<Pending<Aftermath>> collector;
  private Runnable onExit = () -> {};
  private boolean collecting;
  private boolean collected;

  RecordedJob(Job job, Take take, Supplier<Pending<Aftermath>> collector) {
    this.job = job;
    this.take = take;
    this.collector = collector;
    job.onExit(this::noteExit);
  }

  @Override
  public int pid() {
    return job.pid();
  }

  @Override
  public @Nullable ExitStatus exitStatus() {
    return collected ? job.exitStatus() : null;
  }

  @Override
  public boolean hasEnded() {
    return collected && job.hasEnded();
  }

  @Override
  public void onExit(Runnable listener) {
    onExit = listener;
  }

  @Override
  public void signalLeader(Signal signal) {
    take.noteSignal();
    job.signalLeader(signal);
  }

  @Override
  public void signalGroup(Signal signal) {
    take.noteSignal();
    job.signalGroup(signal);
  }

  @Override
  public void signalAll(Signal signal) {
    take.noteSignal();
    job.signalAll(signal);
  }

  @Override
  public void write(byte[] bytes) {
    take.noteInput(bytes);
    job.write(bytes);
  }

  @Override
  public void closeInput() {
    take.noteInputClosed();
    job.closeInput();
  }

  @Override
  public boolean hasRoomForInput() {
    return job.hasRoomForInput();
  }

  @Override
  public boolean hasTakenItsInput() {
    return job.hasTakenItsInput();
  }

  @Override
  public Job.Running foreground() {
    return job.foreground();
  }

  @Override
  public boolean isOnClock() {
    return job.isOnClock();
  }

  @Override
  public List<String> gaps() {
    return job.gaps();
  }

  @Override
  public void resizeTerminal(int rows, int columns) {
    job.resizeTerminal(rows, columns);
  }

  @Override
  public void holdAdvances(Duration most) {
    job.holdAdvances(most);
  }

  @Override
  public Job continueIn(Machine copy, JobStreams streams) {
    return job.continueIn(copy, streams);
  }

  private void noteExit() {
    ExitStatus status = job.exitStatus();
    if (collected) {
      onExit.run();
    } else if (status != null && !collecting) {
      collecting = true;
      take.noteExit(status);
      Pending<Aftermath> found = collector.get();
      found.whenDone(
          () -> {
            take.noteAftermath(found.get());
            collected = true;
            onExit.run();
          });
    }
  }
}
