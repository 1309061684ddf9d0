package dev.createosemu.internal.platform.exec;

import dev.createosemu.internal.platform.basics.FrameSource;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.time.Alarm;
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

  private final WorldContext context;
  private final Sandbox sandbox;
  private final Execution execution;
  private final Progress progress = new Progress();
  private final List<ExecFrame> unsent = new ArrayList<>();
  private final Wait news;
  private final Alarm heartbeat;
  private int unsentBytes;
  private boolean ended;

  /** Starts the command. */
  public StreamedExec(WorldContext context, Sandbox sandbox, ExecRequest request, String stdin) {
    this.context = context;
    this.sandbox = sandbox;
    this.heartbeat = new Alarm(context.scheduler());
    this.execution = new Execution(context, sandbox, progress);
    this.news = execution.waitUntil(() -> ended || !unsent.isEmpty());
    heartbeat.setAfter(HEARTBEAT, this::beat);
    try {
      execution.start(request, request.environmentIn(sandbox, context.secrets()), stdin);
    } catch (Refusal undeclaredKey) {
      fail(undeclaredKey.message());
    }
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
  public List<ExecFrame> failure() {
    return framesOfFailure(Refusal.internalError().message());
  }

  @Override
  public void close() {
    heartbeat.cancel();
    execution.release();
  }

  @Override
  public List<ExecFrame> take() {
    if (!ended && execution.isCut()) {
      fail(Refusal.internalError().message());
    }
    List<ExecFrame> frames = List.copyOf(unsent);
    boolean wasFull = !progress.hasRoom();
    unsent.clear();
    unsentBytes = 0;
    if (!ended && wasFull) {
      sandbox.machine().wake();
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
    if (heartbeat.due() <= context.scheduler().nowMicros()) {
      beat();
    }
    unsent.add(frame);
  }

  private void fail(String message) {
    framesOfFailure(message).forEach(this::end);
  }

  private List<ExecFrame> framesOfFailure(String message) {
    return context.rules().joinsLastFrames()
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
    public void failedToStart(String why) {
      if (!execution.isCut()) {
        end(ExecFrame.end(null, "start: " + why));
      }
    }

    @Override
    public void finished() {
      end(ExecFrame.end(execution.exitCode(), null));
    }
  }
}
