package dev.createosemu.internal.docker;

import dev.createosemu.internal.docker.agent.AgentStream;
import dev.createosemu.internal.docker.agent.Guest;
import dev.createosemu.internal.docker.agent.Message;
import dev.createosemu.internal.docker.engine.Engine;
import dev.createosemu.internal.machine.ExitStatus;
import dev.createosemu.internal.machine.Job;
import dev.createosemu.internal.machine.JobStreams;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.machine.Sink;
import dev.createosemu.internal.time.Pending;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A job in a container. Its streams and its end reach the world only once it has begun there. */
final class DockerJob implements Job {
  private final Guest guest;
  private final WorkQueue workQueue;
  private final int number;
  private final @Nullable AgentStream input;
  private final List<Output> outputs = new ArrayList<>(2);
  private final boolean onTerminal;
  private final AtomicInteger writesQueued = new AtomicInteger();
  private final CompletableFuture<Boolean> awaited = new CompletableFuture<>();
  private Running foreground;
  private int pid;
  private Runnable onExit = () -> {};
  private Consumer<ExitStatus> onStatus = status -> {};
  private @Nullable ExitStatus exitStatus;
  private boolean ended;
  private boolean begun;
  private volatile boolean couldWrite;
  private List<String> gaps = List.of();
  private Consumer<String> onGap = gap -> {};

  /** Its messages wait their turn behind what the machine was asked before. */
  DockerJob(Guest guest, WorkQueue workQueue, List<String> arguments, JobStreams streams) {
    this.guest = guest;
    this.workQueue = workQueue;
    this.number = guest.link().newNumber();
    this.foreground = new Running(0, arguments);
    this.onTerminal = streams instanceof JobStreams.OnTerminal;
    if (streams instanceof JobStreams.OnTerminal terminal) {
      input = guest.link().newStream();
      outputs.add(new Output(input, terminal.screen()));
    } else if (streams instanceof JobStreams.Pipes pipes) {
      input = pipes.hasInput() ? guest.link().newStream() : null;
      outputs.add(new Output(guest.link().newStream(), pipes.out()));
      outputs.add(new Output(guest.link().newStream(), pipes.err()));
    } else {
      input = null;
    }
  }

  private record Output(AgentStream stream, Sink sink) {}

  int number() {
    return number;
  }

  /** Returns the numbers of its terminal, or of its three streams, with 0 for {@code /dev/null}. */
  List<Integer> streamNumbers() {
    List<Integer> numbers = new ArrayList<>(List.of(input == null ? 0 : input.number()));
    for (int i = 0; i < 2 && !onTerminal; i++) {
      numbers.add(outputs.isEmpty() ? 0 : outputs.get(i).stream.number());
    }
    return numbers;
  }

  /** Blocks until the agent has started it, and returns its pid. */
  int start(Message request, long largestFile) {
    couldWrite = largestFile > 0;
    return guest.link().call(request.with("largest_file", largestFile)).integer("value");
  }

  /** One that began on a full disk is not to blame, and may well be the one that makes room. */
  void noteOverrun() {
    if (couldWrite && gaps.isEmpty()) {
      gaps = List.of(DiskUse.OVERRUN);
      onGap.accept(DiskUse.OVERRUN);
    }
  }

  void started(int leader, Consumer<ExitStatus> statusListener) {
    pid = leader;
    foreground = foreground.pid() == 0 ? new Running(leader, foreground.arguments()) : foreground;
    onStatus = statusListener;
    streams().forEach(stream -> stream.onChange(() -> guest.report(this::deliver)));
    // After whoever started it has seen it.
    guest
        .clock()
        .scheduler()
        .soon(
            () -> {
              begun = true;
              tellOfEnd();
            });
  }

  void failedToStart() {
    streams().forEach(AgentStream::close);
  }

  /** Takes a wait status, if the leader has just ended, and whether any process is left. */
  void noteExit(OptionalInt waitStatus, boolean isLast) {
    if (exitStatus == null && (waitStatus.isPresent() || isLast)) {
      exitStatus = ExitStatus.ofWaitStatus(waitStatus.orElse(Signal.KILL.number()));
    }
    ended |= isLast;
    tellOfEnd();
  }

  void noteForeground(Running process) {
    foreground = process;
  }

  /** Moves output on for as long as its sinks have room. */
  void deliver() {
    for (var each = outputs.iterator(); begun && each.hasNext(); ) {
      if (!deliver(each.next())) {
        each.remove();
      }
    }
    if (ended && outputs.isEmpty() && input != null) {
      input.close();
    }
  }

  /** Whether nothing more can come of it. */
  boolean isOver() {
    return ended && begun && outputs.isEmpty();
  }

  @Override
  public int pid() {
    return pid;
  }

  @Override
  public @Nullable ExitStatus exitStatus() {
    return begun ? exitStatus : null;
  }

  @Override
  public boolean hasEnded() {
    return begun && ended;
  }

  @Override
  public void onExit(Runnable listener) {
    onExit = listener;
  }

  @Override
  public void signalLeader(Signal signal) {
    signal("leader", signal);
  }

  @Override
  public void signalGroup(Signal signal) {
    signal("group", signal);
  }

  @Override
  public void signalAll(Signal signal) {
    signal("all", signal);
  }

  @Override
  public void write(byte[] bytes) {
    if (input != null && bytes.length > 0) {
      writesQueued.incrementAndGet();
      workQueue.execute(
          () -> {
            input.put(bytes);
            writesQueued.decrementAndGet();
            guest.report(() -> {});
          });
    }
  }

  @Override
  public void closeInput() {
    if (input != null && !onTerminal) {
      workQueue.execute(input::end);
    }
  }

  @Override
  public boolean hasRoomForInput() {
    return input == null || (writesQueued.get() == 0 && input.isWritable());
  }

  @Override
  public boolean hasTakenItsInput() {
    return input == null || onTerminal || (writesQueued.get() == 0 && input.isDrained());
  }

  @Override
  public void resizeTerminal(int rows, int columns) {
    sendInTurn(Message.of("resize").with("rows", rows).with("cols", columns));
  }

  @Override
  public Running foreground() {
    return foreground;
  }

  @Override
  public boolean isOnClock() {
    return false;
  }

  @Override
  public void holdAdvances(Duration most) {
    var hold = new Pending<Boolean>();
    guest.clock().holdAdvancesFor(hold);
    var unused =
        awaited
            .completeOnTimeout(true, most.toMillis(), TimeUnit.MILLISECONDS)
            .thenRunAsync(() -> guest.report(() -> hold.settle(() -> true)), Engine.THREADS);
  }

  @Override
  public List<String> gaps() {
    return gaps;
  }

  @Override
  public void onGap(Consumer<String> listener) {
    onGap = listener;
  }

  /** A copy has only the files, so there every job that was running shows as killed. */
  @Override
  public Job continueIn(Machine copy, JobStreams streams) {
    var machine = (DockerMachine) copy;
    return restore(save(), machine.guest(), machine.workQueue(), streams);
  }

  /** A job in a copy of its machine. */
  record Ended(int pid, List<String> arguments, ExitStatus exitStatus) implements Saved {}

  @Override
  public Ended save() {
    return new Ended(
        pid,
        foreground.arguments(),
        Objects.requireNonNullElse(exitStatus, ExitStatus.killedBy(Signal.KILL)));
  }

  static Job restore(Ended saved, Guest guest, WorkQueue workQueue, JobStreams streams) {
    var there = new DockerJob(guest, workQueue, saved.arguments, streams);
    there.pid = saved.pid;
    there.begun = true;
    there.ended = true;
    there.exitStatus = saved.exitStatus;
    there.failedToStart();
    there.outputs.forEach(output -> output.sink.close());
    there.outputs.clear();
    return there;
  }

  private void tellOfEnd() {
    deliver();
    if (begun && exitStatus != null) {
      onStatus.accept(exitStatus);
      guest.clock().scheduler().soon(() -> onExit.run());
    }
    if (hasEnded()) {
      awaited.complete(true);
    }
  }

  /** Returns false once the output has ended. */
  private static boolean deliver(Output output) {
    while (output.stream.isReadable() && output.sink.hasRoom()) {
      byte[] piece = new byte[(int) Math.min(Sink.LARGEST_PIECE, output.stream.available())];
      if (output.stream.take(piece, 0, piece.length) == 0) {
        output.stream.close();
        output.sink.close();
        return false;
      }
      output.sink.accept(piece);
    }
    return true;
  }

  private Stream<AgentStream> streams() {
    return Stream.concat(Stream.ofNullable(input), outputs.stream().map(Output::stream));
  }

  private void signal(String scope, Signal signal) {
    if (!ended) {
      sendInTurn(Message.of("signal").with("scope", scope).with("signal", signal.number()));
    }
  }

  private void sendInTurn(Message message) {
    workQueue.send(message.with("job", number));
  }
}
