package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.Sink;
import java.util.Arrays;

/** A job's stdout or stderr, which leads outside the machine. */
final class SinkHandle extends Handle {

  /** What goes outside is decoded, kept or sent, so it costs far more than a pipe. */
  static final long NANOS_PER_BYTE = 20;

  private final Sink sink;
  private boolean closed;

  SinkHandle(Sink sink) {
    this.sink = sink;
  }

  @Override
  void write(GuestProcess process, byte[] buffer, int offset, int length) {
    int end = offset + length;
    for (int start = offset; start < end; start += Sink.LARGEST_PIECE) {
      process.spend(NANOS_PER_BYTE * Math.min(end - start, Sink.LARGEST_PIECE));
      process.await(sink::hasRoom);
      sink.accept(Arrays.copyOfRange(buffer, start, Math.min(end, start + Sink.LARGEST_PIECE)));
    }
  }

  @Override
  void force(byte[] message) {
    if (!closed) {
      sink.accept(message);
    }
  }

  @Override
  void closed() {
    closed = true;
    sink.close();
  }
}
