package dev.createosemu.internal.http.api;

import dev.createosemu.internal.http.json.Json;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.platform.basics.FrameSource;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** A reply that streams NDJSON, each frame as soon as there is one. */
public record Frames(FrameSource source) implements Reply {
  @Override
  public void send(Exchange exchange) throws IOException {
    sendAtMost(Long.MAX_VALUE, exchange, unused -> {});
  }

  /** What is done in place of a frame, before the source is closed. */
  public interface EarlyEnd {
    void finish(OutputStream out) throws IOException;
  }

  /** Returns whether the stream had more frames, and so was ended early. */
  public boolean sendAtMost(long most, Exchange exchange, EarlyEnd earlyEnd) throws IOException {
    try (source) {
      exchange.setHeader("Content-Type", "application/x-ndjson");
      exchange.setHeader("Cache-Control", "no-cache");
      exchange.setHeader("X-Accel-Buffering", "no");
      OutputStream out = exchange.startChunks();
      long room = most;
      List<?> frames = exchange.isHead() ? List.of() : source.next(exchange.client());
      for (; !frames.isEmpty(); frames = source.next(exchange.client())) {
        write(frames.subList(0, (int) Math.min(room, frames.size())), out);
        room -= frames.size();
        if (room < 0) {
          earlyEnd.finish(out);
          return true;
        }
      }
      return false;
    }
  }

  public void writeFailure(OutputStream out) throws IOException {
    write(source.failure(), out);
  }

  private static void write(List<?> frames, OutputStream out) throws IOException {
    for (Object frame : frames) {
      out.write(Json.toBytes(frame));
      out.write('\n');
    }
    out.flush();
  }
}
