package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.Signal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An end of a pipe or a FIFO. With one pipe for each direction, it is a connected socket. */
final class PipeEnd extends Handle {
  private final @Nullable Pipe source;
  private @Nullable Pipe target;
  private Runnable onClose = () -> {};

  PipeEnd(@Nullable Pipe source, @Nullable Pipe target) {
    this.source = source;
    this.target = target;
    if (source != null) {
      source.openReader();
    }
    if (target != null) {
      target.openWriter();
    }
  }

  static PipeEnd reading(Pipe pipe) {
    return new PipeEnd(pipe, null);
  }

  static PipeEnd writing(Pipe pipe) {
    return new PipeEnd(null, pipe);
  }

  @Override
  int read(GuestProcess process, byte[] buffer, int offset, int length) {
    if (source == null) {
      throw Errno.EBADF.exception();
    }
    process.await(source::isReadable);
    int count = source.take(buffer, offset, length);
    return count == 0 ? -1 : count;
  }

  @Override
  void write(GuestProcess process, byte[] buffer, int offset, int length) {
    Pipe pipe = target;
    if (pipe == null) {
      throw Errno.EBADF.exception();
    }
    for (int start = offset; start < offset + length; start += Pipe.CAPACITY) {
      process.await(pipe::isWritable);
      if (!pipe.hasReader()) {
        process.signal(Signal.PIPE);
        process.requireAlive();
        throw Errno.EPIPE.exception();
      }
      pipe.put(Arrays.copyOfRange(buffer, start, Math.min(offset + length, start + Pipe.CAPACITY)));
    }
  }

  @Override
  boolean isReadable() {
    return source == null || source.isReadable();
  }

  @Nullable Pipe pipe() {
    return source == null ? target : source;
  }

  boolean hasLostItsReader() {
    return target != null && !target.hasReader();
  }

  long unread() {
    return source == null ? 0 : source.size();
  }

  TcpSocket.State state() {
    if (target == null) {
      return TcpSocket.State.FIN_WAIT_2;
    }
    return source != null && source.hasWriter()
        ? TcpSocket.State.ESTABLISHED
        : TcpSocket.State.CLOSE_WAIT;
  }

  void onClose(Runnable listener) {
    onClose = listener;
  }

  void shutdownOutput() {
    if (target != null) {
      target.closeWriter();
      target = null;
    }
  }

  @Override
  void closed() {
    onClose.run();
    shutdownOutput();
    if (source != null) {
      source.closeReader();
    }
  }
}
