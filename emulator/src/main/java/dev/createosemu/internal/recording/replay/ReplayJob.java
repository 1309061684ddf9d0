package dev.createosemu.internal.recording.replay;

import dev.createosemu.internal.machine.CommandLog;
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
import java.util.ArrayDeque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A job whose output and end come from a recording. */
final class ReplayJob implements Job {
  final Receiver outputs = new Recorded();

  private final ReplayMachine machine;
  private final Player player;
  private final Calls calls;
  private final InputFeed input;
  private final boolean isOneShot;
  private final boolean onTerminal;
  private final Map<Kind, Sink> sinks = new EnumMap<>(Kind.class);

  /** What its caller has yet to be given. Each returns false while a sink has no room. */
  private final Queue<BooleanSupplier> undelivered = new ArrayDeque<>();

  private CommandLog.@Nullable Entry logEntry;
  private Running foreground;
  private int pid;
  private Runnable onExit = () -> {};
  private @Nullable ExitStatus exitStatus;
  private boolean ended;
  private boolean begun;
  private boolean isComplete;
  private boolean isAbandoned;
  private boolean skipsWaits;
  private boolean wasPolled;
  private int waiters;

  ReplayJob(ReplayMachine machine, List<String> arguments, JobStreams streams) {
    this.machine = machine;
    this.player = machine.player;
    this.calls = machine.backend.calls();
    this.input = new InputFeed(player, calls, outputs);
    this.foreground = new Running(0, arguments);
    this.isOneShot = Calls.isOneShot(streams);
    this.onTerminal = streams instanceof JobStreams.OnTerminal;
    if (streams instanceof JobStreams.Pipes pipes) {
      sinks.put(Kind.STDOUT, pipes.out());
      sinks.put(Kind.STDERR, pipes.err());
    } else if (streams instanceof JobStreams.OnTerminal terminal) {
      sinks.put(Kind.STDOUT, terminal.screen());
    }
  }

  void begin(int leader, CommandLog.Entry entry) {
    pid = leader;
    foreground = new Running(leader, foreground.arguments());
    logEntry = entry;
    // After whoever started it has seen it.
    machine
        .backend
        .scheduler()
        .soon(
            () -> {
              begun = true;
              deliver();
            });
  }

  void neverStarts() {
    isComplete = true;
  }

  void kill() {
    if (!isComplete) {
      exit(ExitStatus.killedBy(Signal.KILL), "");
    }
  }

  void deliver() {
    while (begun && !undelivered.isEmpty() && undelivered.element().getAsBoolean()) {
      undelivered.remove();
    }
    if (isComplete && undelivered.isEmpty()) {
      machine.forget(this);
    }
    machine.host.changed();
  }

  @Override
  public int pid() {
    return pid;
  }

  @Override
  public @Nullable ExitStatus exitStatus() {
    return exitStatus;
  }

  @Override
  public boolean hasEnded() {
    return ended;
  }

  @Override
  public void onExit(Runnable listener) {
    onExit = listener;
  }

  @Override
  public void signalLeader(Signal signal) {
    signal(signal + " leader");
  }

  @Override
  public void signalGroup(Signal signal) {
    signal(signal + " group");
  }

  @Override
  public void signalAll(Signal signal) {
    signal(signal + " all");
  }

  @Override
  public void write(byte[] bytes) {
    if (!isOneShot && !ended) {
      input.add(Bytes.toString(bytes));
      player.tell(this, true, input::play);
    }
  }

  @Override
  public void closeInput() {
    if (!isOneShot) {
      tell(calls.plain(Kind.CLOSE_INPUT, ""));
    }
  }

  @Override
  public boolean hasRoomForInput() {
    return true;
  }

  @Override
  public boolean hasTakenItsInput() {
    return true;
  }

  @Override
  public void resizeTerminal(int rows, int columns) {
    tell(calls.plain(Kind.RESIZE, rows + "x" + columns));
  }

  @Override
  public Running foreground() {
    return foreground;
  }

  @Override
  public boolean isOnClock() {
    return player.isOnClock();
  }

  /** A move of the clock waited for the real job, so its end cannot wait for the clock. */
  @Override
  public void holdAdvances(Duration most) {
    skipsWaits = true;
    player.pumpSoon();
  }

  @Override
  public Runnable noteWaiter() {
    waiters++;
    wasPolled = true;
    player.silence.watch();
    return () -> waiters--;
  }

  @Override
  public void noteWaitRanOut(Duration waited) {
    player.silence.noteWaitRanOut(outputs, waited);
  }

  @Override
  public List<String> gaps() {
    return List.of();
  }

  @Override
  public Job continueIn(Machine copy, JobStreams streams) {
    return new KilledJob(this, streams);
  }

  /** A command is signalled only when its caller has given up on it. */
  private void signal(String text) {
    isAbandoned = isOneShot && !skipsWaits;
    tell(calls.plain(Kind.SIGNAL, text));
  }

  private void tell(Call call) {
    player.tell(
        this,
        true,
        () -> {
          if (!ended && !isComplete) {
            player.play(call, outputs);
          }
        });
  }

  private void print(Kind stream, String data) {
    for (int at = 0; at < data.length(); at += Sink.LARGEST_PIECE) {
      int from = at;
      undelivered.add(
          () -> {
            Sink sink = sinks.get(stream);
            if (sink != null && !sink.hasRoom()) {
              return false;
            } else if (sink != null) {
              sink.accept(
                  Bytes.toArray(
                      data.substring(from, Math.min(data.length(), from + Sink.LARGEST_PIECE))));
            }
            return true;
          });
    }
    deliver();
  }

  /** Takes the leader's end, and the names of what outlasts it. */
  private void exit(ExitStatus status, String open) {
    isComplete = open.isEmpty();
    undelivered.add(
        () -> {
          for (Kind stream : List.copyOf(sinks.keySet())) {
            if (!open.contains(stream.key())) {
              Objects.requireNonNull(sinks.remove(stream)).close();
            }
          }
          if (exitStatus == null) {
            exitStatus = status;
            Objects.requireNonNull(logEntry).ended(status);
          }
          ended = !open.contains("processes");
          machine
              .backend
              .scheduler()
              .soon(
                  () -> {
                    onExit.run();
                    machine.host.changed();
                  });
          return true;
        });
    deliver();
  }

  private final class Recorded extends Receiver {
    @Override
    void accept(Kind kind, String text, Map<String, String> results) {
      switch (kind) {
        case EXIT ->
            exit(
                text.matches("\\d+")
                    ? ExitStatus.of(Integer.parseInt(text))
                    : ExitStatus.killedBy(Signal.valueOf(text)),
                results.getOrDefault("open", ""));
        case FOREGROUND -> foreground = new Running(Integer.parseInt(text), Event.wordsIn(results));
        default -> print(kind, text);
      }
    }

    @Override
    boolean fail(String message) {
      if (isComplete) {
        return false;
      }
      // What is left of a command that has answered has nobody to tell.
      boolean isHeard = !isAbandoned && !(isOneShot && exitStatus != null && sinks.isEmpty());
      print(
          onTerminal ? Kind.STDOUT : Kind.STDERR,
          Bytes.fromText("createos-emulator: " + message + (onTerminal ? "\r\n" : "\n")));
      exit(ExitStatus.of(ExitStatus.NOT_FOUND), "");
      return isHeard;
    }

    @Override
    boolean isDone() {
      return isComplete;
    }

    @Override
    boolean isAwaited() {
      return waiters > 0 || (exitStatus == null && (wasPolled || (isOneShot && !isAbandoned)));
    }

    @Override
    void forgetPolls() {
      wasPolled = false;
    }

    @Override
    boolean keepsWaits() {
      return !skipsWaits;
    }
  }
}
