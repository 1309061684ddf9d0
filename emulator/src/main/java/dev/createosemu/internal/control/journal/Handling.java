package dev.createosemu.internal.control.journal;

import dev.createosemu.Operation;
import dev.createosemu.internal.platform.sandbox.Status;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the service did with a request, which its reply does not always show. Thread-safe. */
public final class Handling {
  /** A mount that keeps failing is tried without end. */
  private static final int MOST_OPERATIONS = 100;

  private final @Nullable Status sandboxStatus;
  private final boolean isToPublicUrl;
  private final List<BegunOperation> operations = new ArrayList<>(0);
  private volatile boolean accepted;
  private volatile @Nullable StreamProgress stream;

  Handling(@Nullable Status sandboxStatus, boolean isToPublicUrl) {
    this.sandboxStatus = sandboxStatus;
    this.isToPublicUrl = isToPublicUrl;
  }

  /** An operation that began after this request arrived, and before the next did. */
  public record BegunOperation(Operation operation, boolean wasStruck) {}

  /**
   * How far a stream has come.
   *
   * @param newestRequest the number of the newest request when its last frame was sent
   */
  public record StreamProgress(long frames, boolean hasEnded, long newestRequest) {}

  /** Returns the status of the request's sandbox as it arrived, or null if it has none. */
  public @Nullable Status sandboxStatus() {
    return sandboxStatus;
  }

  public boolean isToPublicUrl() {
    return isToPublicUrl;
  }

  /** Whether the service took the work on, whatever became of the reply. */
  public boolean wasAccepted() {
    return accepted;
  }

  /** Returns null unless the reply was a stream that a fault of streams would have counted. */
  public @Nullable StreamProgress stream() {
    return stream;
  }

  public synchronized List<BegunOperation> operations() {
    return List.copyOf(operations);
  }

  public void noteAccepted() {
    accepted = true;
  }

  public void noteStream(StreamProgress progress) {
    stream = progress;
  }

  public synchronized void noteOperation(BegunOperation begun) {
    if (operations.size() < MOST_OPERATIONS) {
      operations.add(begun);
    }
  }
}
