package dev.createosemu.internal.docker;

import dev.createosemu.internal.docker.agent.AgentLink;
import dev.createosemu.internal.docker.agent.Message;
import dev.createosemu.internal.machine.ByteQueue;
import dev.createosemu.internal.machine.GuestFiles;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;

/** Reads a guest's file, and asks for its next pieces while the caller deals with one. */
final class AgentFileReader implements GuestFiles.Reader {
  private static final int PIECE_BYTES = 262_144;
  private static final int MOST_UNDER_WAY = 8;

  private final AgentLink link;
  private final int fd;
  private final GuestFiles.Info info;
  private final Deque<CompletableFuture<Message>> underWay = new ArrayDeque<>();
  private final ByteQueue unread = new ByteQueue();
  private long askedBytes;

  AgentFileReader(AgentLink link, int fd, GuestFiles.Info info) {
    this.link = link;
    this.fd = fd;
    this.info = info;
  }

  @Override
  public GuestFiles.Info info() {
    return info;
  }

  @Override
  public int read(byte[] buffer) {
    if (unread.size() == 0) {
      while (underWay.isEmpty() || (underWay.size() < MOST_UNDER_WAY && askedBytes < info.size())) {
        underWay.add(link.ask(Message.of("read").with("fd", fd).with("count", PIECE_BYTES)));
        askedBytes += PIECE_BYTES;
      }
      unread.put(underWay.remove().join().orThrow().body());
    }
    return unread.size() == 0 ? -1 : unread.take(buffer, 0, buffer.length);
  }

  @Override
  public void close() {
    link.send(Message.of("close_file").with("fd", fd));
  }
}
