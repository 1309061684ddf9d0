package dev.createosemu.internal.docker.egress;

import dev.createosemu.internal.docker.agent.AgentStream;
import dev.createosemu.internal.docker.agent.Guest;
import dev.createosemu.internal.docker.agent.Message;
import dev.createosemu.internal.machine.Reachability;
import dev.createosemu.internal.wire.HttpHead;
import java.io.Closeable;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** One connection from a guest. Its fate is decided before the guest's {@code connect} returns. */
record Outbound(Guest guest, AgentStream stream, String host, int port, Internet internet) {
  private enum Verdict {
    ADMIT,
    REFUSE,
    DROP
  }

  /** What the world says of it. */
  private record Route(Reachability reach, @Nullable Guest peer, StubbedOrigins stubs) {}

  void serve() throws IOException {
    Route route = guest.clock().call(this::route);
    if (route.peer != null) {
      toPeer(route.peer);
      return;
    }
    switch (route.reach) {
      case DROPPED -> say(Verdict.DROP);
      case REFUSED, UNRESOLVED -> say(Verdict.REFUSE);
      case OPEN, CLOSED -> outward(route);
    }
  }

  void refuse() {
    say(Verdict.REFUSE);
    stream.close();
  }

  private Route route() {
    var stubs = new StubbedOrigins(guest.stubs().urlPatterns());
    if (host.equals(guest.host().address())) {
      return new Route(Reachability.OPEN, guest, stubs);
    }
    if (guest.meter().isCapped()) {
      return new Route(Reachability.DROPPED, null, stubs);
    }
    return guest.host().peer(host, port) instanceof Guest.Holder peer
        ? new Route(Reachability.OPEN, peer.guest(), stubs)
        : new Route(guest.host().reach(host, port, host), null, stubs);
  }

  private void toPeer(Guest peer) throws IOException {
    AgentStream other = peer.dial(port, true).orElse(null);
    say(other == null ? Verdict.REFUSE : Verdict.ADMIT);
    if (other != null) {
      boolean isSelf = peer.equals(guest);
      relay(
          other.input(),
          other.output(),
          other::close,
          bytes -> isSelf ? bytes : peer.receive(guest.send(bytes)),
          bytes -> isSelf ? bytes : guest.receive(peer.send(bytes)));
    }
  }

  private void outward(Route route) throws IOException {
    boolean isStubbed = route.stubs.cover(host, port);
    if (isStubbed || route.reach == Reachability.CLOSED) {
      say(Verdict.ADMIT);
      afterOpening(new FirstBytes(stream.input()), route.stubs, null);
      return;
    }
    try (Socket server = dial()) {
      say(server == null ? Verdict.REFUSE : Verdict.ADMIT);
      if (server != null && (internet.mirrorOf(host, port).isPresent() || namesCount())) {
        afterOpening(new FirstBytes(stream.input()), route.stubs, server);
      } else if (server != null) {
        relay(server, new byte[0]);
      }
    }
  }

  /** Whether the rules would close it for some name that the client might yet send. */
  private boolean namesCount() {
    return guest.clock().call(() -> guest.host().reach(host, port, "")) != Reachability.OPEN;
  }

  private void afterOpening(FirstBytes opening, StubbedOrigins stubs, @Nullable Socket dialled)
      throws IOException {
    if (guest.clock().call(() -> guest.host().reach(host, port, opening.serverName()))
        != Reachability.OPEN) {
      return;
    }
    var origin = new Origin(opening.isTls() ? "https" : "http", host, port);
    var stubbed = new StubbedServer(guest, origin);
    HttpHead request = opening.request();
    if (internet.mirrorOf(host, port).isPresent() || (opening.isTls() && stubs.cover(origin))) {
      answerRequests(opening, stubbed, dialled);
    } else if (request != null && stubbed.answer(request, stream.input(), stream.output())) {
      stream.end();
    } else if (request != null && !internet.serves(host, port)) {
      stubbed.noteMiss(request);
    } else {
      try (Socket server = dialled == null ? dial() : dialled) {
        if (server != null) {
          relay(server, opening.consumed());
        }
      }
    }
  }

  /** Answers each from a stub, or else from the mirror. */
  private void answerRequests(FirstBytes opening, StubbedServer stubbed, @Nullable Socket dialled)
      throws IOException {
    MirrorHeads heads =
        internet.mirrorOf(host, port).map(to -> new MirrorHeads(stubbed.origin(), to)).orElse(null);
    try (var client = WebConnection.accept(host, opening, stream)) {
      for (Socket spare = dialled; ; spare = null) {
        HttpHead request = client.nextRequest();
        if (request == null || stubbed.answer(request, client.in(), client.out())) {
          return;
        }
        if (heads == null) {
          stubbed.noteMiss(request);
          return;
        }
        Socket mirror = spare == null ? internet.connect(host, port) : spare;
        if (!new MirrorExchange(guest, client, heads, request).passOver(mirror)) {
          return;
        }
      }
    }
  }

  /** Returns null if nothing answers, or nothing is meant to. */
  private @Nullable Socket dial() {
    if (!internet.serves(host, port)) {
      guest.report(
          () -> guest.stubs().noteGap("a connection to " + host + ":" + port + Egress.ADVICE));
      return null;
    }
    try {
      return internet.connect(host, port);
    } catch (IOException unreachable) {
      return null;
    }
  }

  private void relay(Socket server, byte[] alreadyRead) throws IOException {
    OutputStream toServer =
        new FilterOutputStream(server.getOutputStream()) {
          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            out.write(bytes, offset, length);
          }

          @Override
          public void close() throws IOException {
            server.shutdownOutput();
          }
        };
    new MeteredCopy(toServer, guest::send).write(alreadyRead);
    relay(server.getInputStream(), toServer, server, guest::send, guest::receive);
  }

  /** Copies both ways. An end of data is passed on as such, and a failure ends both ways. */
  private void relay(
      InputStream from,
      OutputStream to,
      Closeable other,
      MeteredCopy.Gauge sent,
      MeteredCopy.Gauge received)
      throws IOException {
    var upDone = new CompletableFuture<Boolean>();
    guest.serveAlongside(
        () -> {
          new MeteredCopy(to, sent).copyFrom(stream.input());
          to.close();
          upDone.complete(!stream.isBroken());
        },
        () -> {
          upDone.complete(false);
          closeUnless(upDone.join(), other);
        });
    try (other) {
      new MeteredCopy(stream.output(), received).copyFrom(from);
      stream.end();
      upDone.join();
    }
  }

  private static void closeUnless(boolean wentWell, Closeable other) {
    try {
      if (!wentWell) {
        other.close();
      }
    } catch (IOException alreadyClosed) {
      // Which is all that was wanted.
    }
  }

  private void say(Verdict verdict) {
    guest
        .link()
        .send(
            Message.of("verdict").with("stream", stream.number()).with("verdict", verdict.name()));
  }
}
