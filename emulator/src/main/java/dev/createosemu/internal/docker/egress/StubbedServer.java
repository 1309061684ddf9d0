package dev.createosemu.internal.docker.egress;

import dev.createosemu.StubResponse;
import dev.createosemu.internal.docker.agent.AgentStream;
import dev.createosemu.internal.docker.agent.Guest;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.wire.HttpBody;
import dev.createosemu.internal.wire.HttpHead;
import dev.createosemu.internal.wire.StubReplies;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;

/** Answers one request from a URL stub. As in the simulated guest, only bodies are metered. */
record StubbedServer(Guest guest, String origin) {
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
        .transferTo(new Metered(OutputStream.nullOutputStream(), guest::send));
    HttpHead head = StubReplies.head(response);
    List<HttpHead.Header> headers = new ArrayList<>(head.headers());
    headers.add(new HttpHead.Header("Connection", "close"));
    out.write(new HttpHead(head.firstLine(), headers).toBytes());
    if (!request.word(0).equals("HEAD")) {
      var body = new Metered(out, guest::receive);
      body.write(response.body());
      for (long left = response.size() - response.body().length; left > 0; left -= ZEROS.length) {
        body.write(ZEROS, 0, (int) Math.min(left, ZEROS.length));
      }
    }
    return true;
  }

  /** Ends TLS here, under the emulator's own authority, and answers the request inside. */
  void answerSecurely(SSLContext identity, Opening hello, AgentStream stream) throws IOException {
    try (var tls =
        (SSLSocket)
            identity
                .getSocketFactory()
                .createSocket(
                    socketOver(stream), new ByteArrayInputStream(hello.consumed()), true)) {
      InputStream in = new BufferedInputStream(tls.getInputStream());
      HttpHead request = HttpHead.read(in);
      if (request != null && request.isRequest() && !answer(request, in, tls.getOutputStream())) {
        noteMiss(request);
      }
    }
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

  /** The JDK lays blocking TLS only over a socket. */
  private static Socket socketOver(AgentStream stream) {
    return new Socket() {
      @Override
      public InputStream getInputStream() {
        return stream.input();
      }

      @Override
      public OutputStream getOutputStream() {
        return stream.output();
      }

      @Override
      public boolean isConnected() {
        return true;
      }

      @Override
      public void shutdownOutput() {
        stream.end();
      }

      @Override
      public void shutdownInput() {}
    };
  }
}
