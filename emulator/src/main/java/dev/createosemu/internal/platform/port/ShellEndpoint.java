package dev.createosemu.internal.platform.port;

import dev.createosemu.internal.guest.image.Boot;
import dev.createosemu.internal.guest.os.Job;
import dev.createosemu.internal.guest.os.Launch;
import dev.createosemu.internal.guest.os.Machine;
import dev.createosemu.internal.guest.os.Pipe;
import dev.createosemu.internal.guest.os.Signal;
import dev.createosemu.internal.guest.os.Sink;
import dev.createosemu.internal.guest.os.Stdio;
import dev.createosemu.internal.guest.os.Terminal;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.time.Alarm;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A login shell on a terminal. Its output is raw; its input comes in {@link ShellFrames}. */
final class ShellEndpoint implements Endpoint {
  private static final Duration LONGEST_BETWEEN_TOUCHES = Duration.ofSeconds(60);

  private final Sandbox sandbox;
  private final Pipe screen;
  private final Terminal terminal;
  private final Job shell;
  private final ShellFrames frames;
  private final Alarm nextTouch;

  ShellEndpoint(Sandbox sandbox) {
    Machine machine = sandbox.machine();
    this.sandbox = sandbox;
    this.screen = new Pipe(machine::poke);
    screen.openReader();
    screen.openWriter();
    this.terminal = new Terminal(machine, new Screen(screen), 0, 0);
    this.frames = new ShellFrames(terminal);
    this.nextTouch = new Alarm(machine.scheduler());
    Map<String, String> environment = new LinkedHashMap<>(Boot.BASE_ENVIRONMENT);
    environment.put("TERM", Boot.TERMINAL_TYPE);
    Launch launch =
        Launch.of(List.of(Boot.loginShell(machine), "-l"))
            .environment(environment)
            .directory("/root");
    this.shell = machine.launch(launch, Stdio.of(terminal));
    holdOffAutoPause();
  }

  @Override
  public boolean isReadable() {
    return screen.isReadable() || shell.leader().hasEnded();
  }

  @Override
  public int take(byte[] buffer, int offset, int length) {
    return screen.take(buffer, offset, length);
  }

  @Override
  public boolean isWritable() {
    return terminal.hasRoomForInput() || shell.leader().hasEnded();
  }

  @Override
  public boolean put(byte[] bytes) {
    shell.refreshBudget();
    return frames.accept(bytes);
  }

  @Override
  public void close() {
    nextTouch.cancel();
    screen.closeReader();
    terminal.signalForeground(Signal.HUP);
    shell.leader().signal(Signal.KILL);
  }

  private void holdOffAutoPause() {
    sandbox.idleTimer().touch();
    Duration limit = sandbox.idleTimer().limit();
    Duration third = limit == null ? LONGEST_BETWEEN_TOUCHES : limit.dividedBy(3);
    nextTouch.setAfter(
        third.compareTo(LONGEST_BETWEEN_TOUCHES) < 0 ? third : LONGEST_BETWEEN_TOUCHES,
        this::holdOffAutoPause);
  }

  private record Screen(Pipe pipe) implements Sink {
    @Override
    public void accept(byte[] bytes) {
      if (pipe.hasReader()) {
        pipe.put(bytes);
      }
    }

    @Override
    public boolean hasRoom() {
      return pipe.isWritable();
    }

    @Override
    public void close() {
      pipe.closeWriter();
    }
  }
}
