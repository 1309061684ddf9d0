package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.Sink;
import org.jspecify.annotations.Nullable;

/** The three standard streams that a job gets from outside. */
public final class Stdio {
  final Handle in;
  final Handle out;
  final Handle err;
  final @Nullable Terminal terminal;

  private Stdio(Handle in, Handle out, Handle err, @Nullable Terminal terminal) {
    this.in = in;
    this.out = out;
    this.err = err;
    this.terminal = terminal;
  }

  public static Stdio of(Pipe in, Sink out, Sink err) {
    return new Stdio(PipeEnd.reading(in), new SinkHandle(out), new SinkHandle(err), null);
  }

  /**
   * Returns streams whose input is {@code /dev/null}, which some programs tell from an empty pipe.
   */
  public static Stdio withoutInput(Sink out, Sink err) {
    return new Stdio(Devices.nullDevice(), new SinkHandle(out), new SinkHandle(err), null);
  }

  public static Stdio of(Terminal terminal) {
    Handle handle = terminal.handle();
    return new Stdio(handle, handle, handle, terminal);
  }

  public static Stdio discarded() {
    Handle nowhere = Devices.nullDevice();
    return new Stdio(nowhere, nowhere, nowhere, null);
  }

  Handle get(int fd) {
    return fd == 0 ? in : fd == 1 ? out : err;
  }
}
