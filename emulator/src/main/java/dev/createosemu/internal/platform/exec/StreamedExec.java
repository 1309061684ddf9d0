package dev.createosemu.internal.platform.exec;

import dev.createosemu.internal.guest.fs.Bytes;
import dev.createosemu.internal.platform.FrameSource;
import dev.createosemu.internal.platform.Ground;
import dev.createosemu.internal.platform.Refusal;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.time.Alarm;
import dev.createosemu.internal.time.Presence;
import dev.createosemu.internal.time.Wait;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An exec call whose output reaches the client as it is written. */
public final class StreamedExec implements FrameSource {
  private static final Duration HEARTBEAT = Duration.ofSeconds(5);
  private static final int LARGEST_FRAME = 4096;

  /** The command waits once this much is unsent, as it would behind a slow socket. */
  private static final int MOST_UNSENT_BYTES = 256 * 1024;

  private final Ground ground;
  private final Sandbox sandbox;
  private final Execution execution;
  private final Progress progress = new Progress();
  private final List<ExecFrame> unsent = new ArrayList<>();
  private final Wait news;
  private final Alarm heartbeat;
  private int unsentBytes;
  private boolean ended;

  /** Starts the command. */
  public StreamedExec(Ground ground, Sandbox sandbox, ExecRequest request, String stdin) {
    this.ground = ground;
    this.sandbox = sandbox;
    this.heartbeat = new Alarm(ground.scheduler());
    this.execution = new Execution(ground, sandbox, progress);
    this.news = execution.waitUntil(() -> ended || !unsent.isEmpty());
    heartbeat.setAfter(HEARTBEAT, this::beat);
    try {
      execution.start(request, sandbox.environmentWith(request.env()), stdin);
    } catch (Refusal undeclaredKey) {
      fail(undeclaredKey.message());
    }
    if (execution.startError() != null) {
      end(ExecFrame.end(null, "start: " + execution.startError()));
    }
  }

  @Override
  public List<ExecFrame> next(Presence client) {
    return ground.clock().await(news, client) ? ground.clock().call(this::take) : List.of();
  }

  @Override
  public List<ExecFrame> failure() {
    return framesOfFailure(Refusal.internalError().message());
  }

  @Override
  public void close() {
    ground
        .clock()
        .run(
            () -> {
              heartbeat.cancel();
              execution.release();
            });
  }

  private List<ExecFrame> take() {
    if (!ended && execution.isCut()) {
      fail(Refusal.internalError().message());
    }
    List<ExecFrame> frames = List.copyOf(unsent);
    boolean wasFull = !progress.hasRoom();
    unsent.clear();
    unsentBytes = 0;
    if (!ended && wasFull) {
      sandbox.machine().poke();
    }
    return frames;
  }

  private void beat() {
    if (!execution.isCut()) {
      unsent.add(ExecFrame.HEARTBEAT);
      news.changed();
      heartbeat.setAfter(HEARTBEAT, this::beat);
    }
  }

  /** Starting took the real command a moment, so a heartbeat of the same instant comes first. */
  private void add(ExecFrame frame) {
    if (heartbeat.due() <= ground.scheduler().nowMicros()) {
      beat();
    }
    unsent.add(frame);
  }

  private void fail(String message) {
    framesOfFailure(message).forEach(this::end);
  }

  private List<ExecFrame> framesOfFailure(String message) {
    return ground.rules().joinsLastFrames()
        ? List.of(ExecFrame.end(Execution.NO_EXIT_CODE, message))
        : List.of(ExecFrame.end(null, message), ExecFrame.end(Execution.NO_EXIT_CODE, null));
  }

  private void end(ExecFrame last) {
    add(last);
    ended = true;
    heartbeat.cancel();
  }

  private final class Progress implements Execution.Receiver {
    @Override
    public void accept(Stream stream, byte[] bytes) {
      for (int start = 0; start < bytes.length; start += LARGEST_FRAME) {
        int end = Math.min(bytes.length, start + LARGEST_FRAME);
        add(ExecFrame.output(stream, Bytes.decode(Arrays.copyOfRange(bytes, start, end))));
      }
      unsentBytes += bytes.length;
      sandbox.meter().send(bytes.length);
    }

    @Override
    public boolean hasRoom() {
      return unsentBytes < MOST_UNSENT_BYTES;
    }

    @Override
    public void finished() {
      end(ExecFrame.end(execution.exitCode(), null));
    }
  }
}
