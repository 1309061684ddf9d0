package dev.createosemu.internal.platform.basics;

import dev.createosemu.internal.time.Presence;
import java.util.List;

/** The frames of a streamed reply. Its methods are called from outside the world. */
public interface FrameSource extends AutoCloseable {
  /** Blocks for the next frames. None means that the stream has ended or the client has gone. */
  List<?> next(Presence client);

  /** Returns the frames with which the service ends this stream when it fails. */
  List<?> failure();

  @Override
  void close();
}
