package dev.createosemu.internal.docker.egress;

import dev.createosemu.internal.docker.agent.AgentStream;
import dev.createosemu.internal.wire.HttpHead;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.net.Socket;
import org.jspecify.annotations.Nullable;

/** A guest's connection whose HTTP the emulator reads itself, from the first byte. */
record WebConnection(AgentStream stream, BufferedInputStream in, OutputStream out)
    implements Closeable {
  /** Ends its TLS, if it has any, as that host. */
  static WebConnection accept(String host, FirstBytes opening, AgentStream stream)
      throws IOException {
    var consumed = new ByteArrayInputStream(opening.consumed());
    if (opening.isTls()) {
      Socket tls = Tls.accept(host, consumed, stream);
      return new WebConnection(
          stream, new BufferedInputStream(tls.getInputStream()), tls.getOutputStream());
    }
    return new WebConnection(
        stream,
        new BufferedInputStream(new SequenceInputStream(consumed, stream.input())),
        stream.output());
  }

  /** Returns null at the end, and for what is not HTTP/1. */
  @Nullable HttpHead nextRequest() throws IOException {
    HttpHead head = HttpHead.read(in);
    return head != null && head.isRequest() ? head : null;
  }

  /** Blocks until the guest sends more, which stays unread, or ends. */
  boolean awaitMore() throws IOException {
    in.mark(1);
    boolean hasMore = in.read() >= 0;
    in.reset();
    return hasMore;
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
