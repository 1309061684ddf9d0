package dev.createosemu.internal.docker.egress;

import dev.createosemu.internal.docker.agent.Guest;
import dev.createosemu.internal.wire.BulkOutput;
import dev.createosemu.internal.wire.HttpBody;
import dev.createosemu.internal.wire.HttpHead;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.util.concurrent.CompletableFuture;

/** Passes one request on to a forward's URL. All that crosses is metered, without its TLS. */
final class MirrorExchange {
  private final Guest guest;
  private final WebConnection client;
  private final MirrorHeads heads;
  private final HttpHead request;
  private final CompletableFuture<Boolean> hasNext = new CompletableFuture<>();
  private volatile boolean isUpgraded;

  MirrorExchange(Guest guest, WebConnection client, MirrorHeads heads, HttpHead request) {
    this.guest = guest;
    this.client = client;
    this.heads = heads;
    this.request = request;
  }

  /**
   * Takes over a connection to the mirror, and returns whether the guest has begun another request.
   * If the mirror gives no reply the guest gets none, since any could pass for the mirror's own.
   */
  boolean passOver(Socket connection) throws IOException {
    var reply = new MirrorReply(heads, request, new MeteredCopy(client.out(), guest::receive));
    try (connection) {
      InputStream fromMirror;
      HttpHead head;
      try {
        fromMirror = begin(connection);
        head = reply.awaitHead(fromMirror);
      } catch (IOException failure) {
        noteUnlessTheGuestLeft(failure);
        return false;
      }
      isUpgraded = head.status() == 101;
      reply.pass(head, fromMirror);
    }
    return !isUpgraded && !MirrorHeads.isLast(request) && hasNext.join();
  }

  /** Sends on a thread of its own, since a mirror may answer before it has the whole body. */
  private InputStream begin(Socket connection) throws IOException {
    HttpHead head = heads.ofRequest(request);
    Origin server = heads.mirror().server();
    Socket web = server.isSecure() ? Tls.connect(server, connection, guest.settings()) : connection;
    var toMirror = new MeteredCopy(ignoringFailure(web.getOutputStream()), guest::send);
    guest.serveAlongside(
        () -> {
          try {
            send(head, toMirror);
            watchGuest(connection, toMirror);
          } catch (IOException guestBrokeOff) {
            hasNext.complete(false);
            connection.close();
          }
        },
        () -> hasNext.complete(false));
    return new BufferedInputStream(web.getInputStream());
  }

  private void send(HttpHead head, BulkOutput toMirror) throws IOException {
    InputStream body = HttpBody.ofRequest(request, client.in());
    toMirror.write(head.toBytes());
    if (request.isChunked()) {
      var chunks = new ChunkedOutput(toMirror);
      chunks.copyFrom(body);
      chunks.finish();
    } else {
      toMirror.copyFrom(body);
    }
  }

  /** So that a guest which gives up does not leave a slow mirror's connection open. */
  private void watchGuest(Socket connection, BulkOutput toMirror) throws IOException {
    boolean hasMore = client.awaitMore();
    if (hasMore && !isUpgraded) {
      hasNext.complete(true);
      return;
    }
    toMirror.copyFrom(client.in());
    hasNext.complete(false);
    if (client.stream().isBroken()) {
      connection.close();
    } else {
      connection.shutdownOutput();
    }
  }

  private void noteUnlessTheGuestLeft(IOException failure) {
    if (hasNext.getNow(true)) {
      String what =
          "the forward of %s to %s, which failed: %s"
              .formatted(heads.origin(), heads.mirror(), failure.getMessage());
      guest.report(() -> guest.stubs().noteGap(what));
    }
  }

  /** The rest of a body that the mirror would not take must still be read, to reach its end. */
  private static OutputStream ignoringFailure(OutputStream out) {
    return new BulkOutput() {
      @Override
      public void write(byte[] bytes, int offset, int length) {
        try {
          out.write(bytes, offset, length);
        } catch (IOException mirrorHasClosed) {
          // Its reply, or the lack of one, tells.
        }
      }
    };
  }
}
