package dev.createosemu.internal.platform.exec;

import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.time.Wait;
import java.io.ByteArrayOutputStream;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An exec call that answers once, when its command is done. */
public final class BufferedExec {
  private static final int MOST_BYTES_KEPT = 1 << 20;
  private static final String TRUNCATED =
      "\n[truncated — output exceeded 1 MiB; use streaming exec for larger outputs]\n";

  private final WorldContext context;
  private final Sandbox sandbox;
  private final Execution execution;
  private final Progress progress = new Progress();
  private final Capture stdout = new Capture();
  private final Capture stderr = new Capture();
  private final long startedAt;

  /** Starting a process is free on the clock, but the service reports a few milliseconds for it. */
  private final long overheadMicros;

  private long finishedAt;
  private boolean finished;
  private @Nullable String startError;

  /** Starts the command. */
  public BufferedExec(WorldContext context, Sandbox sandbox, ExecRequest request, String stdin) {
    Map<String, String> environment = request.environmentIn(sandbox, context.secrets());
    this.context = context;
    this.sandbox = sandbox;
    this.startedAt = context.scheduler().nowMicros();
    this.finishedAt = startedAt;
    this.overheadMicros = sandbox.machine().random().nextLong(1500, 6000);
    this.execution = new Execution(context, sandbox, progress);
    execution.start(request, environment, stdin);
  }

  /**
   * How a command went.
   *
   * @param error why it never started, or null
   */
  public record Result(String stdout, String stderr, int exitCode, @Nullable String error) {}

  /** A result and how long it took. */
  public record Outcome(Result result, double execMs) {}

  /** Returns the wait for the command to be done. */
  public Wait end() {
    return execution.waitUntil(this::isOver);
  }

  private boolean isOver() {
    return finished || startError != null || execution.hasTimedOut();
  }

  /** Ends the call, after that wait or when its client has gone. */
  public Outcome conclude() {
    execution.release();
    if (execution.hasTimedOut()) {
      throw Refusal.Kind.UPSTREAM.because("upstream error");
    }
    if (!finished && startError == null) {
      throw Refusal.internalError();
    }
    var result = new Result(stdout.text(), stderr.text(), execution.exitCode(), startError);
    return new Outcome(result, (finishedAt - startedAt + overheadMicros) / 1000.0);
  }

  private final class Progress implements Execution.Receiver {
    @Override
    public void accept(Stream stream, byte[] bytes) {
      (stream == Stream.STDOUT ? stdout : stderr).add(bytes);
    }

    @Override
    public boolean hasRoom() {
      return true;
    }

    @Override
    public void failedToStart(String why) {
      if (!execution.isCut()) {
        startError = why;
      }
    }

    @Override
    public void finished() {
      finished = true;
      finishedAt = context.scheduler().nowMicros();
      sandbox.meter().send((long) stdout.kept.size() + stderr.kept.size());
    }
  }

  private static final class Capture {
    final ByteArrayOutputStream kept = new ByteArrayOutputStream();
    boolean truncated;

    void add(byte[] bytes) {
      int count = Math.min(bytes.length, MOST_BYTES_KEPT - kept.size());
      kept.write(bytes, 0, count);
      truncated |= count < bytes.length;
    }

    String text() {
      return Bytes.decode(kept.toByteArray()) + (truncated ? TRUNCATED : "");
    }
  }
}
