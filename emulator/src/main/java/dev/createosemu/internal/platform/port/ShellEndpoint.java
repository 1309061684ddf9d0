package dev.createosemu.internal.platform.port;

import dev.createosemu.internal.machine.Agent;
import dev.createosemu.internal.machine.ByteQueue;
import dev.createosemu.internal.machine.Endpoint;
import dev.createosemu.internal.machine.Job;
import dev.createosemu.internal.machine.JobSpec;
import dev.createosemu.internal.machine.JobStreams;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.machine.Sink;
import dev.createosemu.internal.platform.sandbox.GapWatch;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.time.Alarm;
import dev.createosemu.internal.time.Pending;
import dev.createosemu.internal.time.Scheduler;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A login shell on a terminal. Its output is raw; its input comes in {@link ShellFrames}. */
final class ShellEndpoint implements Endpoint {
  private static final Duration LONGEST_BETWEEN_TOUCHES = Duration.ofSeconds(60);

  private final Sandbox sandbox;
  private final Machine machine;
  private final Screen screen;
  private final Job shell;
  private final ShellFrames frames;
  private final Alarm nextTouch;

  private ShellEndpoint(Scheduler scheduler, Sandbox sandbox, Screen screen, Job shell) {
    this.sandbox = sandbox;
    this.machine = sandbox.machine();
    this.screen = screen;
    this.shell = shell;
    this.frames = new ShellFrames(shell);
    this.nextTouch = new Alarm(scheduler);
    sandbox.jobs().add(shell);
    // Its client listens for as long as it lives.
    shell.noteWaiter();
    GapWatch.ofInteractiveShell(sandbox, shell, screen);
    holdOffAutoPause();
  }

  static Pending<Endpoint> open(Scheduler scheduler, Sandbox sandbox) {
    Map<String, String> environment = new LinkedHashMap<>(Agent.ENVIRONMENT);
    environment.put("TERM", Agent.TERMINAL_TYPE);
    Machine machine = sandbox.machine();
    var screen = new Screen();
    return machine
        .withFiles(Agent::loginShell)
        .map(program -> JobSpec.of(List.of(program, "-l"), environment).in("/root"))
        .then(spec -> machine.start(spec, new JobStreams.OnTerminal(screen, 0, 0)))
        .map(shell -> new ShellEndpoint(scheduler, sandbox, screen, shell));
  }

  @Override
  public boolean isReadable() {
    return screen.unread.size() > 0 || screen.closed || shell.exitStatus() != null;
  }

  @Override
  public int take(byte[] buffer, int offset, int length) {
    int count = screen.unread.take(buffer, offset, length);
    machine.wake();
    return count;
  }

  @Override
  public boolean isWritable() {
    return shell.hasRoomForInput() || shell.exitStatus() != null;
  }

  @Override
  public boolean put(byte[] bytes) {
    return frames.accept(bytes);
  }

  @Override
  public void close() {
    nextTouch.cancel();
    screen.close();
    screen.unread.clear();
    shell.signalGroup(Signal.HUP);
    shell.signalLeader(Signal.KILL);
    machine.wake();
  }

  private void holdOffAutoPause() {
    sandbox.idleTimer().touch();
    Duration limit = sandbox.idleTimer().limit();
    Duration third = limit == null ? LONGEST_BETWEEN_TOUCHES : limit.dividedBy(3);
    nextTouch.setAfter(
        third.compareTo(LONGEST_BETWEEN_TOUCHES) < 0 ? third : LONGEST_BETWEEN_TOUCHES,
        this::holdOffAutoPause);
  }

  private static final class Screen implements Sink {
    private static final int MOST_UNREAD_BYTES = 65_536;

    final ByteQueue unread = new ByteQueue();
    boolean closed;

    @Override
    public void accept(byte[] bytes) {
      if (!closed) {
        unread.put(bytes);
      }
    }

    @Override
    public boolean hasRoom() {
      return unread.size() < MOST_UNREAD_BYTES;
    }

    @Override
    public void close() {
      closed = true;
    }
  }
}
