package dev.createosemu.internal.simulated.net;

import dev.createosemu.StubResponse;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.wire.HttpHead;
import dev.createosemu.internal.wire.StubReplies;

/** Answers every request as a stub says. */
public record FixedReply(StubResponse response) implements HttpServer.Handler {
  @Override
  public void answer(GuestProcess child, HttpHead request) {
    byte[] head = StubReplies.head(response).toBytes();
    child.fds().write(HttpServer.CLIENT_FD, head, 0, head.length);
    if (!request.word(0).equals("HEAD")) {
      byte[] body = response.body();
      child.fds().write(HttpServer.CLIENT_FD, body, 0, body.length);
      child.fds().writeZeros(HttpServer.CLIENT_FD, response.size() - body.length);
    }
  }
}
