package dev.createosemu.internal.recording.record;

import dev.createosemu.internal.machine.ExitStatus;
import dev.createosemu.internal.machine.Job;
import dev.createosemu.internal.machine.JobStreams;
import dev.createosemu.internal.machine.KilledJob;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.machine.Sink;
import dev.createosemu.internal.recording.Event;
import dev.createosemu.internal.recording.Kind;
import dev.createosemu.internal.recording.call.Call;
import dev.createosemu.internal.recording.call.Calls;
import dev.createosemu.internal.text.Bytes;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A real job, whose input, output and end are noted. */
final class RecordingJob implements Job {
  private final Transcript transcript;
  private final Calls calls;
  private final Entry run;
  private final JobStreams streams;
  private final boolean isOneShot;
  private final Set<Kind> openStreams = EnumSet.noneOf(Kind.class);
  private @Nullable Job real;
  private Runnable onExit = () -> {};
  private List<String> foreground = List.of();
  private String lastExit = "";
  private boolean isOver;

  RecordingJob(Transcript transcript, Calls calls, Entry run, JobStreams streams) {
    this.transcript = transcript;
    this.calls = calls;
    this.run = run;
    this.streams = streams;
    this.isOneShot = Calls.isOneShot(streams);
    if (!isOneShot) {
      run.with("background", true);
    }
  }

  JobStreams tappedStreams() {
    if (streams instanceof JobStreams.Pipes pipes) {
      return new JobStreams.Pipes(
          pipes.hasInput(), new Tap(Kind.STDOUT, pipes.out()), new Tap(Kind.STDERR, pipes.err()));
    }
    return streams instanceof JobStreams.OnTerminal terminal
        ? new JobStreams.OnTerminal(
            new Tap(Kind.STDOUT, terminal.screen()), terminal.rows(), terminal.columns())
        : streams;
  }

  Job follow(Job started) {
    real = started;
    transcript.countJobs(1);
    // Nobody is told the process id of a command that is only waited for.
    if (!isOneShot) {
      run.with("pid", started.pid());
    }
    started.onExit(
        () -> {
          noteChanges();
          onExit.run();
        });
    noteChanges();
    return this;
  }

  /** Notes what has become of it, and returns whether more can come. */
  boolean noteChanges() {
    if (real == null || isOver) {
      return !isOver && !run.results.containsKey("error");
    }
    ExitStatus status = real.exitStatus();
    if (status != null) {
      noteExit(status);
    } else if (streams instanceof JobStreams.OnTerminal
        && !real.foreground().arguments().equals(foreground)) {
      foreground = real.foreground().arguments();
      Entry entry =
          transcript.output(Kind.FOREGROUND, run, Integer.toString(real.foreground().pid()));
      entry.results.putAll(Event.numbered(foreground));
    }
    return !isOver;
  }

  @Override
  public int pid() {
    return real().pid();
  }

  @Override
  public @Nullable ExitStatus exitStatus() {
    return real().exitStatus();
  }

  @Override
  public boolean hasEnded() {
    return real().hasEnded();
  }

  @Override
  public void onExit(Runnable listener) {
    onExit = listener;
  }

  @Override
  public void signalLeader(Signal signal) {
    note(calls.plain(Kind.SIGNAL, signal + " leader"));
    real().signalLeader(signal);
  }

  @Override
  public void signalGroup(Signal signal) {
    note(calls.plain(Kind.SIGNAL, signal + " group"));
    real().signalGroup(signal);
  }

  @Override
  public void signalAll(Signal signal) {
    note(calls.plain(Kind.SIGNAL, signal + " all"));
    real().signalAll(signal);
  }

  @Override
  public void write(byte[] bytes) {
    if (!isOneShot && bytes.length > 0) {
      note(calls.input(Bytes.toString(bytes))).ifPresent(it -> it.with("bytes", bytes.length));
    }
    real().write(bytes);
  }

  @Override
  public void closeInput() {
    if (!isOneShot) {
      note(calls.plain(Kind.CLOSE_INPUT, ""));
    }
    real().closeInput();
  }

  @Override
  public boolean hasRoomForInput() {
    return real().hasRoomForInput();
  }

  @Override
  public boolean hasTakenItsInput() {
    return real().hasTakenItsInput();
  }

  @Override
  public void resizeTerminal(int rows, int columns) {
    note(calls.plain(Kind.RESIZE, rows + "x" + columns));
    real().resizeTerminal(rows, columns);
  }

  @Override
  public Running foreground() {
    return real().foreground();
  }

  @Override
  public boolean isOnClock() {
    return real().isOnClock();
  }

  @Override
  public void holdAdvances(Duration most) {
    real().holdAdvances(most);
  }

  @Override
  public List<String> gaps() {
    return real().gaps();
  }

  @Override
  public Job continueIn(Machine copy, JobStreams there) {
    return new KilledJob(this, there);
  }

  private Job real() {
    return Objects.requireNonNull(real);
  }

  private Optional<Entry> note(Call call) {
    noteChanges();
    return hasEnded() ? Optional.empty() : Optional.of(transcript.call(call, run));
  }

  private void noteExit(ExitStatus status) {
    String open =
        Stream.concat(
                openStreams.stream().map(Kind::key),
                Stream.ofNullable(hasEnded() ? null : "processes"))
            .collect(Collectors.joining(" "));
    String text =
        status.signal() == null ? Integer.toString(status.code()) : status.signal().name();
    if (!lastExit.equals(text + open)) {
      lastExit = text + open;
      Entry exit = transcript.exit(run, text);
      isOver = open.isEmpty();
      if (isOver) {
        transcript.countJobs(-1);
      } else {
        exit.with("open", open);
      }
    }
  }

  private final class Tap implements Sink {
    private final Kind stream;
    private final Sink sink;

    Tap(Kind stream, Sink sink) {
      this.stream = stream;
      this.sink = sink;
      openStreams.add(stream);
    }

    @Override
    public void accept(byte[] bytes) {
      transcript.stream(stream, run, Bytes.toString(bytes));
      sink.accept(bytes);
    }

    @Override
    public boolean hasRoom() {
      return sink.hasRoom();
    }

    @Override
    public void close() {
      openStreams.remove(stream);
      noteChanges();
      sink.close();
    }
  }
}
