package dev.createosemu.internal.docker.egress;

import dev.createosemu.StubResponse;
import dev.createosemu.internal.docker.agent.Guest;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.wire.HttpBody;
import dev.createosemu.internal.wire.HttpHead;
import dev.createosemu.internal.wire.StubReplies;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** Answers one request from a URL stub. As in the simulated guest, only bodies are metered. */
record StubbedServer(Guest guest, Origin origin) {
  private static final byte[] ZEROS = new byte[65_536];

  /** Returns false, having read no further, if no stub answers. */
  boolean answer(HttpHead request, InputStream in, OutputStream out) throws IOException {
    StubResponse response =
        guest.clock().call(() -> guest.stubs().respond(request.word(0), url(request)));
    if (response == null) {
      return false;
    }
    if ("100-continue".equalsIgnoreCase(request.header("Expect"))) {
      out.write(Bytes.toArray("HTTP/1.1 100 Continue\r\n\r\n"));
    }
    HttpBody.ofRequest(request, in)
        .transferTo(new MeteredCopy(OutputStream.nullOutputStream(), guest::send));
    HttpHead head = StubReplies.head(response);
    List<HttpHead.Header> headers = new ArrayList<>(head.headers());
    headers.add(new HttpHead.Header("Connection", "close"));
    out.write(new HttpHead(head.firstLine(), headers).toBytes());
    if (!request.word(0).equals("HEAD")) {
      var body = new MeteredCopy(out, guest::receive);
      body.write(response.body());
      for (long left = response.size() - response.body().length; left > 0; left -= ZEROS.length) {
        body.write(ZEROS, 0, (int) Math.min(left, ZEROS.length));
      }
    }
    return true;
  }

  /** The connection is then closed, since any reply could pass for the server's own. */
  void noteMiss(HttpHead request) {
    guest.report(
        () -> {
          guest.stubs().noteGap(Bytes.toText(request.word(0) + " " + url(request)));
          guest.stubs().noteMiss(request.word(0), url(request));
        });
  }

  private String url(HttpHead request) {
    return origin + request.word(1);
  }
}
