package dev.createosemu.internal.http.api;

import dev.createosemu.internal.http.json.Json;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.http.server.Waiting;
import dev.createosemu.internal.platform.basics.FrameSource;
import dev.createosemu.internal.time.WorldClock;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A reply that streams NDJSON, each frame as soon as there is one. */
public final class Frames implements Reply {
  private final WorldClock clock;
  private final FrameSource source;
  private long room = Long.MAX_VALUE;
  private EarlyEnd earlyEnd = out -> {};
  private Runnable onEndInTime = () -> {};
  private Progress progress = (frames, hasEnded) -> {};
  private long taken;
  private @Nullable OutputStream body;
  private boolean ended;

  Frames(WorldClock clock, FrameSource source) {
    this.clock = clock;
    this.source = source;
  }

  /** What is done in place of a frame, before the source is closed. */
  public interface EarlyEnd {
    void finish(OutputStream out) throws IOException;
  }

  /** Hears how many frames there have been, before the client can see the last. */
  public interface Progress {
    void note(long frames, boolean hasEnded);
  }

  /** Tells it at once that there have been none. */
  public void reportTo(Progress listener) {
    progress = listener;
    listener.note(0, false);
  }

  /** Has the stream end early if it has more than so many frames, and report it if it has not. */
  public Frames limit(long most, EarlyEnd beyond, Runnable within) {
    room = most;
    earlyEnd = beyond;
    onEndInTime = within;
    return this;
  }

  /** Sends what there is. It is called again after each long wait. */
  @Override
  public void send(Exchange exchange) throws IOException {
    Waiting.Outcome outcome = Waiting.Outcome.OVER;
    try {
      OutputStream out = bodyOf(exchange);
      while (!ended && !exchange.isHead() && outcome == Waiting.Outcome.OVER) {
        outcome = exchange.waiting().await(clock, source.news(), this::send);
        if (outcome == Waiting.Outcome.OVER) {
          pass(clock.call(this::take), out);
        }
      }
      if (outcome != Waiting.Outcome.POSTPONED && room >= 0) {
        onEndInTime.run();
      }
    } finally {
      if (outcome != Waiting.Outcome.POSTPONED) {
        clock.run(this::close);
      }
    }
  }

  public void writeFailure(OutputStream out) throws IOException {
    write(source.failure(), out);
  }

  private OutputStream bodyOf(Exchange exchange) throws IOException {
    if (body == null) {
      clock.run(() -> clock.sleepEarly(source.news()));
      exchange.setHeader("Content-Type", "application/x-ndjson");
      exchange.setHeader("Cache-Control", "no-cache");
      exchange.setHeader("X-Accel-Buffering", "no");
      body = exchange.startChunks();
    }
    return body;
  }

  private List<?> take() {
    List<?> frames = source.take();
    ended = source.hasEnded();
    taken += frames.size();
    progress.note(taken, ended);
    if (!ended) {
      clock.sleepEarly(source.news());
    }
    return frames;
  }

  private void close() {
    source.news().cancel();
    source.close();
  }

  private void pass(List<?> frames, OutputStream out) throws IOException {
    write(frames.subList(0, (int) Math.min(room, frames.size())), out);
    room -= frames.size();
    if (room < 0) {
      ended = true;
      earlyEnd.finish(out);
    }
  }

  private static void write(List<?> frames, OutputStream out) throws IOException {
    for (Object frame : frames) {
      out.write(Json.toBytes(frame));
      out.write('\n');
    }
    out.flush();
  }
}
