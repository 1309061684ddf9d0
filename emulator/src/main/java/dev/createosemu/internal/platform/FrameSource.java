package dev.createosemu.internal.platform;

import java.util.List;
import java.util.function.BooleanSupplier;

/** The frames of a streamed reply. Its methods are called from outside the world. */
public interface FrameSource extends AutoCloseable {
  /** Blocks for the next frames. None means that the stream has ended or the client has gone. */
  List<?> next(BooleanSupplier clientGone);

  /** Returns the frames with which the service ends this stream when it fails. */
  List<?> failure();

  @Override
  void close();
}
