package dev.createosemu.internal.platform.process;

import dev.createosemu.internal.platform.basics.FrameSource;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.basics.Slots;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.sandbox.Connections;
import dev.createosemu.internal.time.Alarm;
import dev.createosemu.internal.time.Wait;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A reader that replays a managed process's output, and then follows it to its end. */
public final class OutputFollower implements FrameSource {
  private static final Duration HEARTBEAT = Duration.ofSeconds(5);
  private static final String EXPIRED = "output_offset_expired";

  private final ManagedProcess process;
  private final OutputLog log;
  private final Slots slots;
  private final Alarm heartbeat;
  private final Connections connections;
  private final Wait news;
  private final Runnable stopWaiting;
  private long seq;
  private int heartbeatsDue;
  private boolean ended;

  OutputFollower(WorldContext context, ManagedProcess process, long afterSeq, Slots slots) {
    this.process = process;
    this.log = process.output();
    this.slots = slots;
    this.heartbeat = new Alarm(context.scheduler());
    this.connections = process.sandbox().connections();
    this.news =
        new Wait(
            connections.topic(), () -> heartbeatsDue > 0 || hasNews(), process.job()::isOnClock);
    this.seq = afterSeq;
    if (log.hasDroppedAfter(afterSeq)) {
      throw Refusal.Kind.GONE
          .about("type", "error")
          .with("error", EXPIRED)
          .with("oldest_available_seq", log.firstAvailableSeq());
    }
    this.stopWaiting = process.job().noteWaiter();
    slots.take(process.sandbox().id());
    heartbeat.setAfter(HEARTBEAT, this::beat);
  }

  @Override
  public Wait news() {
    return news;
  }

  @Override
  public boolean hasEnded() {
    return ended;
  }

  @Override
  public List<ProcessFrame> failure() {
    return List.of(ProcessFrame.Failure.of("output_stream_failed", null));
  }

  @Override
  public void close() {
    stopWaiting.run();
    heartbeat.cancel();
    slots.release(process.sandbox().id());
  }

  private boolean hasNews() {
    return log.hasAfter(seq) || process.hasOutputEnded() || connections.areCut();
  }

  /** With news waiting, {@link #take} is about to run, and starts the next five seconds. */
  private void beat() {
    if (!hasNews()) {
      heartbeatsDue++;
      news.changed();
      heartbeat.setAfter(HEARTBEAT, this::beat);
    }
  }

  @Override
  public List<ProcessFrame> take() {
    List<ProcessFrame> frames = new ArrayList<>();
    for (; heartbeatsDue > 0; heartbeatsDue--) {
      frames.add(ProcessFrame.Heartbeat.INSTANCE);
    }
    if (log.hasDroppedAfter(seq)) {
      return end(frames, ProcessFrame.Failure.of(EXPIRED, log.firstAvailableSeq()));
    }
    for (OutputLog.Event event : log.after(seq)) {
      frames.add(ProcessFrame.Data.of(event));
      process.sandbox().meter().send(event.data().length);
      seq = event.seq();
      heartbeat.setAfter(HEARTBEAT, this::beat);
    }
    if (log.hasAfter(seq)) {
      return frames;
    }
    if (connections.areCut()) {
      return end(frames, ProcessFrame.Failure.of("output_stream_failed", null));
    }
    return process.hasOutputEnded()
        ? end(frames, ProcessFrame.Exit.of(Objects.requireNonNull(process.exitStatus())))
        : frames;
  }

  private List<ProcessFrame> end(List<ProcessFrame> frames, ProcessFrame last) {
    ended = true;
    frames.add(last);
    return frames;
  }
}
