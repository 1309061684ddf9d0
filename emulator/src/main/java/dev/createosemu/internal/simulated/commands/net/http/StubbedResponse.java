package dev.createosemu.internal.simulated.commands.net.http;

import dev.createosemu.StubResponse;
import dev.createosemu.internal.simulated.net.Link;
import dev.createosemu.internal.simulated.os.Descriptors;
import dev.createosemu.internal.wire.HttpHead;
import dev.createosemu.internal.wire.StubReplies;

/** A stub's reply, which arrives over the metered link. */
record StubbedResponse(Transfer transfer, Link link, StubResponse stub, boolean hasBody)
    implements Response {
  private static final int PIECE_BYTES = 16 << 20;

  @Override
  public HttpHead head() {
    return StubReplies.head(stub);
  }

  @Override
  public int status() {
    return stub.status();
  }

  @Override
  public long writeBodyTo(int fd) {
    Descriptors fds = transfer.process().fds();
    byte[] body = stub.body();
    long size = hasBody ? stub.size() : 0;
    for (long done = 0; done < size; done += PIECE_BYTES) {
      int count = (int) Math.min(PIECE_BYTES, size - done);
      if (!link.receive(count)) {
        throw transfer.timedOut();
      }
      if (body.length > 0) {
        fds.write(fd, body, (int) done, count);
      } else {
        fds.writeZeros(fd, count);
      }
    }
    return size;
  }

  @Override
  public void close() {}
}
