package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.Endpoint;

/** The client's side of a TCP connection to a port of a machine. Nothing here blocks. */
final class Connection implements Endpoint {
  private final Pipe outgoing;
  private final Pipe incoming;
  private final PipeEnd end;
  private boolean closed;

  Connection(Pipe outgoing, Pipe incoming) {
    this.outgoing = outgoing;
    this.incoming = incoming;
    this.end = new PipeEnd(incoming, outgoing);
  }

  @Override
  public boolean isReadable() {
    return incoming.isReadable();
  }

  @Override
  public int take(byte[] buffer, int offset, int length) {
    return incoming.take(buffer, offset, length);
  }

  @Override
  public boolean isWritable() {
    return outgoing.isWritable();
  }

  @Override
  public boolean put(byte[] bytes) {
    if (!outgoing.hasReader()) {
      return false;
    }
    outgoing.put(bytes);
    return true;
  }

  @Override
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
