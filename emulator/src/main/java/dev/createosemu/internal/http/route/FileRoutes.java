package dev.createosemu.internal.http.route;

import static dev.createosemu.internal.http.api.Handler.tokensToo;

import dev.createosemu.internal.http.api.Call;
import dev.createosemu.internal.http.api.Handler;
import dev.createosemu.internal.http.api.JSend;
import dev.createosemu.internal.http.api.Reply;
import dev.createosemu.internal.http.api.Router;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.exec.Download;
import dev.createosemu.internal.platform.exec.Upload;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;

/** Uploads and downloads, which pass through in chunks and are never held whole. */
final class FileRoutes {
  private static final int FIRST_CHUNK_BYTES = 16_384;

  /** Each chunk enters the world, so those of a long file grow. */
  private static final int LARGEST_CHUNK_BYTES = 262_144;

  /**
   * In real time: a transfer takes none of the emulator's, so another request's jump must not cut
   * it.
   */
  private static final Duration LONGEST_TRANSFER = Duration.ofMinutes(30);

  private FileRoutes() {}

  private record Uploaded(long bytes, String path) {}

  static void addTo(Router<Handler> router) {
    router
        .add("PUT /v1/sandboxes/{id}/files", tokensToo(FileRoutes::upload))
        .add("GET /v1/sandboxes/{id}/files", tokensToo(FileRoutes::download));
  }

  private static Reply upload(Call call) {
    String path = call.query().get("path");
    return call.later(
        call.platform()
            .transfers()
            .upload(
                call.sandbox(), call.query().bytes("path"), call.exchange()::stopWaitingForClient),
        upload ->
            exchange -> {
              byte[] reply = JSend.success(new Uploaded(receive(upload, exchange), path));
              exchange.send(200, Exchange.JSON, new String(reply, StandardCharsets.UTF_8) + "\n");
            });
  }

  private static long receive(Upload upload, Exchange exchange) throws IOException {
    try (upload) {
      long started = System.nanoTime();
      InputStream body = exchange.bodyStream();
      byte[] chunk = new byte[FIRST_CHUNK_BYTES];
      for (int count; (count = readWhatHasCome(body, chunk)) > 0; chunk = next(chunk, count)) {
        requireInTime(started);
        upload.write(chunk, count);
      }
      return upload.complete();
    } catch (IOException e) {
      if (exchange.hasStoppedWaiting()) {
        throw Refusal.internalError();
      }
      throw e;
    }
  }

  private static Reply download(Call call) {
    return call.later(
        call.platform()
            .transfers()
            .download(
                call.sandboxAtWork(),
                call.query().bytes("path"),
                call.exchange()::stopWaitingForClient),
        download -> exchange -> send(download, exchange));
  }

  private static void send(Download download, Exchange exchange) throws IOException {
    try (download) {
      long started = System.nanoTime();
      exchange.setHeader("Content-Type", "application/octet-stream");
      exchange.setHeader("X-File-Mode", Integer.toOctalString(download.mode()));
      OutputStream out = exchange.startChunks();
      byte[] chunk = new byte[FIRST_CHUNK_BYTES];
      for (int count;
          !exchange.isHead() && (count = download.read(chunk)) > 0;
          chunk = next(chunk, count)) {
        requireInTime(started);
        out.write(chunk, 0, count);
      }
    }
  }

  private static int readWhatHasCome(InputStream body, byte[] chunk) throws IOException {
    int count = body.read(chunk);
    while (count > 0 && count < chunk.length && body.available() > 0) {
      count += body.read(chunk, count, chunk.length - count);
    }
    return count;
  }

  private static byte[] next(byte[] chunk, int filled) {
    return filled == chunk.length && filled < LARGEST_CHUNK_BYTES ? new byte[4 * filled] : chunk;
  }

  private static void requireInTime(long startedNanos) throws IOException {
    if (System.nanoTime() - startedNanos > LONGEST_TRANSFER.toNanos()) {
      throw new IOException("the transfer took too long");
    }
  }
}
