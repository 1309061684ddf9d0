package dev.createosemu.internal.simulated.commands.net.http;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.commands.net.http.TransferFailure.Kind;
import dev.createosemu.internal.simulated.os.Descriptors;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.wire.BulkInput;
import dev.createosemu.internal.wire.HttpBody;
import dev.createosemu.internal.wire.HttpHead;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;

/** The reply of a server in this sandbox or in a peer. */
record SocketResponse(Transfer transfer, int fd, HttpHead head, int status, InputStream body)
    implements Response {

  static Response exchange(Transfer transfer, int fd, Request request) {
    boolean answered = false;
    try {
      send(transfer, fd, request);
      InputStream in = new BufferedInputStream(new Timed(transfer, fd));
      HttpHead head = HttpHead.read(in);
      while (head != null && head.status() < 200) {
        head = HttpHead.read(in);
      }
      if (head == null) {
        throw new TransferFailure(Kind.EMPTY_REPLY, "Empty reply from server");
      }
      InputStream body = HttpBody.ofReply(request.method(), head, in);
      answered = true;
      return new SocketResponse(transfer, fd, head, head.status(), body);
    } catch (IOException notHttp) {
      throw new TransferFailure(Kind.PROTOCOL, "Received HTTP/0.9 when not allowed");
    } finally {
      if (!answered) {
        transfer.process().fds().close(fd);
      }
    }
  }

  @Override
  public long writeBodyTo(int target) {
    byte[] buffer = new byte[Payload.CHUNK_BYTES];
    long total = 0;
    try {
      for (int count; (count = body.read(buffer)) > 0; ) {
        transfer.process().fds().write(target, buffer, 0, count);
        total += count;
      }
    } catch (IOException e) {
      throw new TransferFailure(Kind.CUT_SHORT, String.valueOf(e.getMessage()));
    }
    return total;
  }

  @Override
  public void close() {
    transfer.process().fds().close(fd);
  }

  private static void send(Transfer transfer, int fd, Request request) {
    Descriptors fds = transfer.process().fds();
    boolean chunked = request.head().isChunked();
    try {
      write(fds, fd, Bytes.toString(request.head().toBytes()));
      request
          .payload()
          .forEachPiece(
              transfer.process(),
              (buffer, count) -> {
                write(fds, fd, chunked ? Integer.toHexString(count) + "\r\n" : "");
                fds.write(fd, buffer, 0, count);
                write(fds, fd, chunked ? "\r\n" : "");
                transfer.noteSent(count);
              });
      write(fds, fd, chunked ? "0\r\n\r\n" : "");
    } catch (OsException ignored) {
      // A server may answer and close before it has read everything.
    }
  }

  private static void write(Descriptors fds, int fd, String bytes) {
    fds.write(fd, Bytes.toArray(bytes), 0, bytes.length());
  }

  private static final class Timed extends BulkInput {
    private final Transfer transfer;
    private final int fd;

    Timed(Transfer transfer, int fd) {
      this.transfer = transfer;
      this.fd = fd;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) {
      Descriptors fds = transfer.process().fds();
      if (!transfer.process().await(() -> fds.isReadable(fd), transfer.longestWait())) {
        throw transfer.timedOut();
      }
      return fds.read(fd, buffer, offset, length);
    }
  }
}
