package dev.createosemu.internal.docker;

import dev.createosemu.internal.docker.agent.AgentLink;
import dev.createosemu.internal.docker.agent.Message;
import dev.createosemu.internal.machine.GuestFiles;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;

/**
 * Writes a guest's file without waiting for each piece, so a failure may show a few pieces late.
 */
final class AgentFileWriter implements GuestFiles.Writer {
  private static final int PIECE_BYTES = 262_144;
  private static final int MOST_UNDER_WAY = 8;

  private final AgentLink link;
  private final int fd;
  private final String path;
  private final DiskUse disk;
  private final Deque<CompletableFuture<Message>> underWay = new ArrayDeque<>();

  AgentFileWriter(AgentLink link, int fd, String path, DiskUse disk) {
    this.link = link;
    this.fd = fd;
    this.path = path;
    this.disk = disk;
  }

  @Override
  public void append(byte[] buffer, int length) {
    disk.claim(length);
    for (int start = 0; start < length; start += PIECE_BYTES) {
      awaitAllBut(MOST_UNDER_WAY - 1);
      byte[] piece = Arrays.copyOfRange(buffer, start, Math.min(length, start + PIECE_BYTES));
      underWay.add(link.ask(Message.of("append", piece).with("fd", fd)));
    }
  }

  @Override
  public void flush() {
    awaitAllBut(0);
  }

  @Override
  public void close(boolean keep) {
    Message closing = Message.of("close_file").with("fd", fd);
    link.send(keep ? closing : closing.with("path", path));
  }

  private void awaitAllBut(int count) {
    while (underWay.size() > count) {
      underWay.remove().join().orThrow();
    }
  }
}
