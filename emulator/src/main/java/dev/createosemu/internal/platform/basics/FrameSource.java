package dev.createosemu.internal.platform.basics;

import dev.createosemu.internal.time.Wait;
import java.util.List;

/** The frames of a streamed reply. It is read and closed inside the world. */
public interface FrameSource {
  /** Returns the wait that is over when there is something to take. */
  Wait news();

  /** Returns the frames that have not been taken yet, which may be none. */
  List<?> take();

  /** Whether the last {@link #take} gave the last frames. */
  boolean hasEnded();

  /** Returns the frames with which the service ends this stream when it fails. */
  List<?> failure();

  void close();
}
