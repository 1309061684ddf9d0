package dev.createosemu.internal.simulated.os;

/** The client's side of a TCP connection to a port of a machine. Nothing here blocks. */
public final class Connection {
  private final Pipe outgoing;
  private final Pipe incoming;
  private final PipeEnd end;
  private boolean closed;

  Connection(Pipe outgoing, Pipe incoming) {
    this.outgoing = outgoing;
    this.incoming = incoming;
    this.end = new PipeEnd(incoming, outgoing);
  }

  public Pipe outgoing() {
    return outgoing;
  }

  public Pipe incoming() {
    return incoming;
  }

  public void close() {
    if (!closed) {
      closed = true;
      end.closed();
    }
  }

  PipeEnd end() {
    return end;
  }
}
