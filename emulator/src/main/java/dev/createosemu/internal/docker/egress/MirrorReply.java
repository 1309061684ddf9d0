package dev.createosemu.internal.docker.egress;

import dev.createosemu.internal.wire.BulkOutput;
import dev.createosemu.internal.wire.HttpBody;
import dev.createosemu.internal.wire.HttpHead;
import dev.createosemu.internal.wire.HttpHead.Header;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.zip.GZIPInputStream;

/** Passes a mirror's reply to one request on to the guest, as it comes. */
record MirrorReply(MirrorHeads heads, HttpHead request, BulkOutput toGuest) {
  private static final int PIECE_BYTES = 65_536;
  private static final long UNKNOWN = Long.MAX_VALUE;

  /** Passes interim replies on, and returns the head that follows them. */
  HttpHead awaitHead(InputStream fromMirror) throws IOException {
    while (true) {
      HttpHead reply = HttpHead.read(fromMirror);
      if (reply == null) {
        throw new EOFException("it closed the connection without a reply");
      }
      if (reply.status() >= 200 || reply.status() == 101) {
        return reply;
      }
      toGuest.write(reply.toBytes());
    }
  }

  /** A body that breaks off fails here, and so is never ended as a whole one is. */
  void pass(HttpHead reply, InputStream fromMirror) throws IOException {
    if (reply.status() == 101) {
      toGuest.write(reply.toBytes());
      toGuest.copyFrom(fromMirror);
      return;
    }
    InputStream body = HttpBody.ofReply(request.word(0), reply, fromMirror);
    boolean hasBody = HttpBody.follows(request.word(0), reply);
    String stated = reply.isChunked() ? null : reply.header("Content-Length");
    long length = !hasBody ? 0 : stated == null ? UNKNOWN : Long.parseLong(stated);
    if (length > 0 && MirrorHeads.mayHoldLinks(reply)) {
      rewrite(reply, body, length);
    } else if (length == UNKNOWN) {
      stream(reply, heads.ofReply(reply, false), out -> out.copyFrom(body));
    } else {
      writeHead(reply, heads.ofReply(reply, false));
      toGuest.copyFrom(body);
    }
  }

  private interface Body {
    void writeTo(BulkOutput out) throws IOException;
  }

  /** A short page that came with its length is given its new one. */
  private void rewrite(HttpHead reply, InputStream body, long length) throws IOException {
    List<Header> headers = heads.ofReply(reply, true);
    if (MirrorHeads.isGzipped(reply)) {
      stream(
          reply,
          headers,
          out -> {
            try (var page = new GZIPInputStream(body, PIECE_BYTES)) {
              heads.links().copy(page, out);
            }
          });
    } else if (length <= PIECE_BYTES) {
      var page = new ByteArrayOutputStream();
      heads.links().copy(body, page);
      headers.add(new Header("Content-Length", Integer.toString(page.size())));
      writeHead(reply, headers);
      page.writeTo(toGuest);
    } else {
      stream(reply, headers, out -> heads.links().copy(body, out));
    }
  }

  private void stream(HttpHead reply, List<Header> headers, Body body) throws IOException {
    if (request.word(2).equals("HTTP/1.0")) {
      writeHead(reply, headers);
      body.writeTo(toGuest);
      return;
    }
    headers.add(new Header("Transfer-Encoding", "chunked"));
    writeHead(reply, headers);
    var chunks = new ChunkedOutput(toGuest);
    body.writeTo(chunks);
    chunks.finish();
  }

  private void writeHead(HttpHead reply, List<Header> headers) throws IOException {
    if (MirrorHeads.isLast(request)) {
      headers.add(new Header("Connection", "close"));
    }
    toGuest.write(
        new HttpHead("HTTP/1.1 " + reply.word(1) + " " + reply.word(2), headers).toBytes());
  }
}
